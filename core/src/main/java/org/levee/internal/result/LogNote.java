package org.levee.internal.result;

import org.levee.internal.text.Sentence;

/**
 * What a result may say about the reading of a log. A check refuses any other text, so these words
 * are part of the certificate's format and never change.
 */
public enum LogNote {
  ROWS_OUTSIDE(
      1,
      "Not used: {} of {} logged transitions, which start outside the ranges of the states and inputs."),
  LONE_STEPS(1, "Not used: {} run(s) of a single time step.");

  private final int format;
  private final String words;

  LogNote(int format, String words) {
    this.format = format;
    this.words = words;
  }

  /** Returns the first certificate format that has this note. */
  public int format() {
    return format;
  }

  public Sentence sentence() {
    return new Sentence(words);
  }
}
