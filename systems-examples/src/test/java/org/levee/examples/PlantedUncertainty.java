package org.levee.examples;

import java.util.SplittableRandom;

/**
 * Makes problems whose planted unsafe run needs a disturbance, a jump or the time between samples.
 */
enum PlantedUncertainty {
  /** A narrow band of a disturbance throws the state to 0.9, into the unsafe set. */
  GUST,
  /** The state settles just past 0.8 when the sensor always reads low. */
  SENSOR,
  /** A constant disturbance is harmless; one that changes sides drives the state just past 0.8. */
  SWITCHING,
  /** The state settles just past 0.8 when the noise is always at its greatest. */
  NOISE,
  /** A thin branch of an 'if' throws the state to 0.9. */
  BRANCH,
  /** A given relay overshoots its threshold by one step, which just reaches the unsafe set. */
  RELAY,
  /** Across the cut of atan2 the next state leaps by 2π times a gain. */
  CUT,
  /** The unsafe set is reached only by wrapping round. */
  WRAP,
  /** Every sample is near the start, and the swing between two just reaches the unsafe set. */
  SWING;

  // ẍ + 0.2ẋ + x = 0 swings at this frequency.
  private static final double DAMPED = Math.sqrt(0.99);

  /** Returns whether the four scenario bounds serve these problems. */
  boolean isSmooth() {
    return this == GUST || this == SENSOR || this == SWITCHING;
  }

  String problem(long seed, boolean planted) {
    SplittableRandom random = new SplittableRandom(seed);
    Units units = Units.of(random);
    String z = units.z("x");
    double rate = random.nextDouble(0.3, 0.7);
    double size = Math.pow(10, random.nextDouble(-5, -2));
    double place = random.nextDouble(-0.25, 0.25);
    double peak = planted ? 0.8 + size : 0.6;
    String scalar =
        """
        states: {x: %s}
        property: {initial: {x: %s}, unsafe: {x: %s}}
        """
            .formatted(units.range(-1, 1), units.range(-0.3, 0.3), units.range(0.8, 1));
    return switch (this) {
      case GUST ->
          scalar
              + "disturbances: {d: [-1, 1]}\nsystem: {equations: {x: %s}}"
                  .formatted(
                      units.next(
                          "%s*%s + %s*max(0, 1 - abs(d - (%s))/%s)"
                              .formatted(rate, z, planted ? 0.9 : 0.02, place, size)));
      case SENSOR ->
          scalar
              + """
              inputs: {u: [-2, 2]}
              system: {equations: {x: %s}, sensor-error: %s}
              controller: {u: "-%s*%s"}
              """
                  .formatted(units.next(z + " + u"), units.scale() * peak, rate, z);
      case SWITCHING ->
          scalar
              + "disturbances: {d: [-1, 1]}\nsystem: {equations: {x: %s}}"
                  .formatted(units.next("-%s*%s + %s*d".formatted(rate, z, (1 - rate) * peak)));
      case NOISE ->
          scalar
              + "system: {equations: {x: %s}, noise: %s}"
                  .formatted(units.next(rate + "*" + z), units.scale() * (1 - rate) * peak);
      case BRANCH ->
          scalar
              + "system: {equations: {x: %s}}"
                  .formatted(
                      units.next(
                          "if(%s > %s and not %s > %s, %s, %s*%s)"
                              .formatted(z, place, z, place + size, planted ? 0.9 : 0.1, rate, z)));
      case RELAY ->
          scalar
              + """
              inputs: {u: [-1, 1]}
              system: {equations: {x: %s}}
              controller: {u: "sign(%s - %s)"}
              """
                  .formatted(
                      units.next(
                          "%s*%s + %s*u".formatted(rate, z, planted ? peak - rate * place : 0.1)),
                      place,
                      z);
      case CUT ->
          scalar
              + "system: {equations: {x: %s}}"
                  .formatted(units.next("%s*atan2(%s - (%s), -1)/pi".formatted(peak, z, place)));
      case WRAP ->
          """
          states: {x: %s, y: [-1, 1]}
          system: {periodic: [x], equations: {x: %s, y: "%s*y + %s*max(0, -%s - 0.5)"}}
          property: {initial: {x: %s, y: [-0.1, 0.1]}, unsafe: {y: [0.8, 1]}}
          """
              .formatted(
                  units.range(-1, 1),
                  units.next(z + " + 0.25"),
                  rate / 10,
                  2 * (planted ? 0.82 : 0.5),
                  z,
                  units.range(0.5, 0.9));
      case SWING ->
          """
          states: {x: %s, v: [-1.5, 1.5]}
          system: {derivatives: {x: "%s*v", v: "-%s - 0.2*v"}, period: %s}
          property: {initial: {x: %s, v: [%s, %s]}, unsafe: {x: %s}, between-samples: true}
          """
              .formatted(
                  units.range(-1.5, 1.5),
                  units.scale(),
                  z,
                  Math.PI / DAMPED,
                  units.range(-0.02, 0),
                  0.3,
                  peak / swing(),
                  units.range(0.8, 1.5));
    };
  }

  /** Returns the peak of x = e^(−t/10)·sin(ωt)/ω, which starts at 0 with speed 1. */
  private static double swing() {
    double time = Math.atan(10 * DAMPED) / DAMPED;
    return Math.exp(-time / 10) * Math.sin(DAMPED * time) / DAMPED;
  }
}
