package org.levee.internal.check;

/** Whether a check draws a scenario bound's samples again. */
public enum Recount {
  ALL_SAMPLES,
  SKIPPED
}
