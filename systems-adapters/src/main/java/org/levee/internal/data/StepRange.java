package org.levee.internal.data;

/** The lengths of step from one bound to another, both included. */
record StepRange(double shortest, double longest) {
  static StepRange around(double length, double share) {
    return new StepRange(length * (1 - share), length * (1 + share));
  }

  boolean contains(double length) {
    return shortest <= length && length <= longest;
  }
}
