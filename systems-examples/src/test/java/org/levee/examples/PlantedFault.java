package org.levee.examples;

import java.util.SplittableRandom;

/** Makes problems with one planted unsafe run, and their safe twins, in random units. */
enum PlantedFault {
  /** A narrow spike throws one initial state to 0.9, into the unsafe set. */
  SPIKE,
  /** The unsafe set is a thin wall on which one run lands. */
  WALL,
  /** The unsafe set is a tiny disc on which one spiral lands. */
  DISC,
  /** The runs settle just outside the state box. */
  EXIT,
  /** The slowest input reaches the unsafe set at the last step, and not before. */
  LAST_STEP,
  /** Every step moves the same way, by next to nothing. */
  DRIFT;

  String problem(long seed, boolean planted) {
    SplittableRandom random = new SplittableRandom(seed);
    Units units = Units.of(random);
    String z = units.z("x");
    double rate = random.nextDouble(0.3, 0.9);
    double size = Math.pow(10, random.nextDouble(-5, -2));
    double start = random.nextDouble(-0.45, 0.45);
    int steps = random.nextInt(2, 6);
    return switch (this) {
      case SPIKE -> {
        String spike =
            "(%s)*max(0, 1 - abs(%s - (%s))/%s)"
                .formatted(planted ? 0.9 - rate * start : 0.02, z, start, size);
        yield scalar(
            units,
            "%s*%s + 0.01*u + %s".formatted(rate, z, spike),
            true,
            -0.5,
            0.5,
            units.range(0.8, 1),
            "infinite");
      }
      case WALL -> {
        double landing = planted ? 0.6 + Math.pow(0.7, steps) * (-0.7 + start / 10 - 0.6) : 0.8;
        yield scalar(
            units,
            "0.6 + 0.7*(%s - 0.6)".formatted(z),
            false,
            -0.8,
            -0.6,
            units.range(landing - size, landing + size),
            "infinite");
      }
      case DISC -> spiral(units, planted ? steps : 0, size);
      case EXIT ->
          scalar(
              units,
              "%s*%s + %s*(%s + 0.1*%s*u)"
                  .formatted(rate, z, 1 - rate, planted ? 1 + size : 0.8, size),
              true,
              -0.5,
              0.5,
              "",
              "infinite");
      case LAST_STEP -> {
        double speed = 1.2 / (3 * steps);
        double wall = -0.8 + speed * (3 * steps + (planted ? -size : 1));
        yield scalar(
            units,
            "%s + %s*(1.1 + 0.1*u)".formatted(z, speed),
            true,
            -0.9,
            -0.8,
            units.range(wall, 1),
            Integer.toString(3 * steps));
      }
      case DRIFT ->
          scalar(
              units,
              "%s + %s*(%s)"
                  .formatted(
                      z, size / 100, planted ? "1.05 + sin(3*" + z + ")" : "-sin(2*" + z + ")"),
              false,
              -0.7,
              -0.6,
              units.range(0.8, 1),
              "infinite");
    };
  }

  private static String scalar(
      Units units,
      String next,
      boolean input,
      double from,
      double to,
      String unsafe,
      String horizon) {
    return """
        states: {x: %s}
        inputs: {%s}
        system: {equations: {x: %s}}
        property: {initial: {x: %s}, unsafe: [%s], horizon: %s}
        """
        .formatted(
            units.range(-1, 1),
            input ? "u: [-1, 1]" : "",
            units.next(next),
            units.range(from, to),
            unsafe.isEmpty() ? "" : "{x: " + unsafe + "}",
            horizon);
  }

  /** Each step turns by 0.6 and shrinks by 0.9. With no steps, the disc lies where no run goes. */
  private static String spiral(Units units, int steps, double radius) {
    String x = units.z("x");
    String y = units.z("y");
    double distance = steps == 0 ? 0.85 : 0.45 * Math.pow(0.9, steps);
    return """
        states: {x: %s, y: %s}
        system: {equations: {x: %s, y: %s}}
        property: {initial: {x: %s, y: %s}, unsafe: {where: "(%s - (%s))^2 + (%s - (%s))^2 <= %s"}}
        """
        .formatted(
            units.range(-1, 1),
            units.range(-1, 1),
            units.next("0.9*(cos(0.6)*%s - sin(0.6)*%s)".formatted(x, y)),
            units.next("0.9*(sin(0.6)*%s + cos(0.6)*%s)".formatted(x, y)),
            units.range(0.4, 0.5),
            units.range(-0.05, 0.05),
            x,
            distance * Math.cos(0.6 * steps),
            y,
            distance * Math.sin(0.6 * steps),
            radius * radius);
  }
}
