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
      "Column {} of log {} does not advance evenly, so it is not taken for the time. If it is the time, name it under 'columns'."),
  COPIES(
      2,
      "Not used: {} row(s) that repeat the row above, first at line {} of log {}. Each is taken for a copy."),
  COUNTER_RESTARTS(
      2,
      "Not used: {} step(s) in which the step counter restarts or stands still, first at line {} of log {}. Each starts a new run."),
  COUNTER_GAPS(
      2,
      "Not used: {} gap(s) in the step counter, first at line {} of log {}. Each starts a new run."),
  COUNTER_INCREMENT(
      2, "The step counter in column {} of log {} advances by {} a row, which counts as one step."),
  FLAGGED_ENDS(
      2,
      "Not used: {} step(s) from a row that is flagged as the end of an episode, first at line {} of log {}. Each starts a new run."),
  STEPS_INTO_FLAGS(
      2,
      "Not used: {} step(s) into a flagged row, first at line {} of log {}, since that row may hold the state after the reset. If it is the last of its episode, name the flag as 'done' under 'columns'."),
  DOUBTFUL_MARK(
      2,
      "Column {} of log {} does not behave as a step counter or a flag, so it splits no runs. If it is one, name it as 'step' or 'done' under 'columns'."),
  NEXT_BY_MARK(
      2,
      "Column {} of log {} is taken for a next state by its heading, so each row is one transition."),
  HEADINGS_WITHOUT_COLUMN(
      2,
      "The last {} heading(s) of log {} are taken to have no column in the rows that are shorter than the header."),
  RESAMPLED(
      2,
      "Log {} is resampled to {} step(s). Each leads from measured states to measured states, and each input is taken to keep its value until its next sample. Stamps up to {} % of the period apart count as one instant."),
  INCOMPLETE_STATES(
      2,
      "Not used: {} sample(s) of a state with no sample of another state at that instant, first at line {} of log {}."),
  UNPAIRED_STATES(
      2,
      "Not used: {} step(s) with no sample of the states one period later, first at line {} of log {}."),
  UNHELD_INPUTS(
      2,
      "Not used: {} step(s) over which an input changes or is not known, first at line {} of log {}."),
  STRIDE(
      2,
      "A step is {} rows, and {} windows of that length hold their inputs. Not used: {} window(s) over which an input changes, and {} run(s) shorter than a step.");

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
