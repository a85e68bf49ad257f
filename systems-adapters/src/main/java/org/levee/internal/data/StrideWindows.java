package org.levee.internal.data;

/**
 * What joining the transitions of a table into longer steps gave. Every window of so many
 * transitions of one run over which no input changes is a step, so windows overlap.
 *
 * @param changing the windows that were left out for a change of an input
 * @param shortRuns the runs that hold no window
 * @param longestHold the most transitions of a run over which no input changes
 */
record StrideWindows(long used, long changing, long shortRuns, long longestHold) {
  /** Replaces the first rows of a table by the steps that they hold. */
  static StrideWindows join(TransitionTable table, long size, int states, int inputs, int stride) {
    double[] last = new double[2 * states + inputs];
    double[] before = new double[last.length];
    double[] window = new double[last.length];
    long used = 0;
    long changing = 0;
    long shortRuns = 0;
    long longestHold = 0;
    long inRun = 0;
    long held = 0;
    long lastUsed = -1;
    // A step is written at or before its first row, which no later window starts at.
    for (long row = 0; row < size; row++) {
      table.copy(row, last);
      if (!table.continues(row)) {
        shortRuns += inRun > 0 && inRun < stride ? 1 : 0;
        inRun = 0;
        lastUsed = -1;
      }
      held = inRun++ > 0 && areEqual(last, before, states, states + inputs) ? held + 1 : 1;
      longestHold = Math.max(longestHold, held);
      System.arraycopy(last, 0, before, 0, last.length);
      if (held >= stride) {
        long first = row - stride + 1;
        table.copy(first, window);
        System.arraycopy(last, states + inputs, window, states + inputs, states);
        boolean continues = lastUsed >= 0 && lastUsed == first - 1;
        table.set(used++, window, table.log(first), table.line(first), continues);
        lastUsed = row;
      } else if (inRun >= stride) {
        changing++;
      }
    }
    return new StrideWindows(used, changing, shortRuns + (inRun < stride ? 1 : 0), longestHold);
  }

  /** By value, so that 0 equals −0. */
  private static boolean areEqual(double[] a, double[] b, int from, int to) {
    for (int index = from; index < to; index++) {
      if (a[index] != b[index]) {
        return false;
      }
    }
    return true;
  }
}
