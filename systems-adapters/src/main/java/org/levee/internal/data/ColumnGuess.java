package org.levee.internal.data;

/**
 * What a column of a log seems to hold.
 *
 * @param reason the evidence, as a clause for a comment
 * @param state for a next state, the cell of its state; otherwise −1
 */
record ColumnGuess(ColumnSummary column, Role role, String reason, int state) {
  enum Role {
    STATE,
    INPUT,
    NEXT_STATE,
    CLOCK,
    RUN,
    STEP_COUNTER,
    FLAG,
    LEFT_OUT
  }
}
