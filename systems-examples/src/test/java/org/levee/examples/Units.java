package org.levee.examples;

import java.util.SplittableRandom;

/** Each system is written in a state z on [−1, 1]; the user's state is offset + scale·z. */
record Units(double offset, double scale) {
  static Units of(SplittableRandom random) {
    double scale = Math.pow(10, random.nextDouble(-6, 6));
    return new Units(random.nextBoolean() ? 0 : scale * random.nextDouble(-100, 100), scale);
  }

  String z(String name) {
    return "((%s - %s)/%s)".formatted(name, "(" + offset + ")", scale);
  }

  String next(String z) {
    return "\"%s + %s*(%s)\"".formatted(offset, scale, z);
  }

  String range(double lower, double upper) {
    return "[%s, %s]".formatted(offset + scale * lower, offset + scale * upper);
  }
}
