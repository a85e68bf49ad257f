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
  LONE_STEPS(1, "Not used: {} run(s) of a single time step."),
  REPEATED_TIMES(
      2,
      "Not used: {} step(s) with a repeated time, first at line {} of log {}. Each starts a new run."),
  RESTARTS(
      2,
      "Not used: {} step(s) in which the time goes back, first at line {} of log {}. Each starts a new run."),
  SHORT_STEPS(
      2,
      "Not used: {} step(s) shorter than the period, first at line {} of log {}. Each starts a new run."),
  GAPS(
      2,
      "Not used: {} gap(s) longer than the period, first at line {} of log {}. Each starts a new run."),
  ROUNDED_STAMPS(
      2, "Steps of {} and {} alternate as rounded time stamps do, so both count as one period."),
  LOGS_WITHOUT_CLOCK(
      2,
      "No clock in {} log(s), first in log {}: their steps are taken to last the period of the others."),
  DOUBTFUL_CLOCK(
      2,
      "Column {} of log {} does not advance evenly, so it is not taken for the time. If it is the time, name it under 'columns'.");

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
