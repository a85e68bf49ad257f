package org.levee.examples;

import org.levee.spi.Settings;

/** Checks on parameters that the examples share. */
final class Parameters {
  private Parameters() {}

  /** Returns the number under a key, which must be above 0, or the fallback if it is absent. */
  static double positive(Settings parameters, String key, double fallback) {
    double value = parameters.number(key, fallback);
    if (value <= 0) {
      // An error from the setting itself names its place in the problem file.
      Settings given = parameters.get(key);
      throw given.error(given + " is not positive", "Write a number above 0.");
    }
    return value;
  }
}
