package org.levee.examples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes problems of 4 to 12 states with a planted unsafe run. Every state starts in [−0.1, 0.1] and
 * contracts, but for what the fault adds; the first is unsafe from 0.8. States are in random units
 * and order.
 */
enum PlantedAmongMany {
  /** A narrow spike in three states throws the first to 0.9. */
  SPIKE,
  /**
   * The first state gets a sum of all others, which passes 0.8 at one corner of the initial set.
   */
  CORNER,
  /** The first state gets a product of two others, which passes 0.8 at some corners. */
  PRODUCT,
  /** A tiny unsafe ball, in three states or all, lies where one start goes in a step. */
  BALL,
  /** Disturbances that change sides drive the first state just past 0.8. */
  SWITCHING,
  /** Noise on the second state carries the first just past 0.8. */
  NOISE,
  /** The first state settles just past 0.8 when its sensor always reads low. */
  SENSOR,
  /** A drift reaches 0.8 at the horizon's last step. */
  LAST_STEP,
  /** The first state is unstable, and its input is just too weak to hold the worst start. */
  WEAK_INPUT,
  /** A thin branch of an 'if' throws the first state to 0.9. */
  BRANCH;

  String problem(long seed, boolean planted) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(4, 13);
    List<Units> units = Stream.generate(() -> Units.of(random)).limit(count).toList();
    List<String> z = IntStream.range(0, count).mapToObj(i -> units.get(i).z("x" + i)).toList();
    double[] rates = random.doubles(count, 0.3, 0.7).toArray();
    double[] place = random.doubles(count, -0.09, 0.09).toArray();
    double size = Math.pow(10, random.nextDouble(-5, -2));
    double peak = planted ? 0.8 + size : 0.15;
    String own = rates[0] + "*" + z.get(0);
    String first =
        switch (this) {
          case SPIKE ->
              own
                  + " + %s*max(0, 1 - (%s)/%s)"
                      .formatted(
                          planted ? 1 : 1e-3 * size,
                          sum(1, 4, i -> "abs(%s - (%s))".formatted(z.get(i), place[i])),
                          size);
          case CORNER ->
              "%s*(%s)"
                  .formatted(
                      peak / 0.1 / (count - 1),
                      sum(1, count, i -> Math.signum(place[i]) + "*" + z.get(i)));
          case PRODUCT -> "%s*%s*%s".formatted(planted ? 100 * peak : 2, z.get(1), z.get(2));
          case SWITCHING -> "-%s + %s*(d + e)".formatted(own, (1 - rates[0]) * peak / 2);
          case NOISE -> own + " + %s*%s".formatted(1 - rates[0], z.get(1));
          case SENSOR -> z.get(0) + " + u";
          case LAST_STEP -> z.get(0) + " + " + (planted ? 0.7 + size : 0.3) / 10;
          case WEAK_INPUT -> "1.5*%s + %s*u".formatted(z.get(0), planted ? 0.05 * (1 - size) : 0.4);
          case BRANCH ->
              "if(%s > %s and %1$s < %s, %s, %s)"
                  .formatted(z.get(1), place[1], place[1] + size, planted ? 0.9 : 0.02, own);
          case BALL -> own;
        };
    String unsafe =
        this != BALL
            ? "{x0: " + units.get(0).range(0.8, 1) + "}"
            : "{where: \"%s <= %s\"}"
                .formatted(
                    sum(
                        0,
                        random.nextBoolean() ? 3 : count,
                        i ->
                            "(%s - (%s))^2"
                                .formatted(
                                    z.get(i),
                                    i > 0
                                        ? rates[i] * place[i]
                                        : planted ? 0.2 + rates[0] * place[0] : -0.8)),
                    size * size);
    String next = this == BALL ? first + " + 0.2" : first;
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    Function<IntFunction<String>, String> each =
        value ->
            order.stream()
                .map(i -> "x" + i + ": " + value.apply(i))
                .collect(Collectors.joining(", ", "{", "}"));
    return "states: "
        + each.apply(i -> units.get(i).range(-1, 1))
        + "\nproperty: {initial: %s, unsafe: %s, horizon: %s}"
            .formatted(
                each.apply(i -> units.get(i).range(-0.1, 0.1)),
                unsafe,
                this == LAST_STEP ? 10 : "infinite")
        + "\nsystem:\n  equations: "
        + each.apply(i -> units.get(i).next(i == 0 ? next : rates[i] + "*" + z.get(i)))
        + switch (this) {
          case SWITCHING -> "\ndisturbances: {d: [-1, 1], e: [-1, 1]}";
          case NOISE ->
              "\n  noise: {x1: %s}".formatted(units.get(1).scale() * (1 - rates[1]) * peak);
          case SENSOR ->
              "\n  sensor-error: {x0: %s}\ninputs: {u: [-2, 2]}\ncontroller: {u: \"-%s\"}"
                  .formatted(units.get(0).scale() * peak, own);
          case WEAK_INPUT -> "\ninputs: {u: [-1, 1]}";
          default -> "";
        };
  }

  private static String sum(int from, int to, IntFunction<String> term) {
    return IntStream.range(from, to).mapToObj(term).collect(Collectors.joining(" + "));
  }
}
