package org.levee.internal.expression;

/** A parsed part of a formula: a number or a condition. */
sealed interface Term permits Quantity, Condition {
  /** Returns how many operations it has, with each definition and branch written out. */
  int size();
}
