package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.internal.Requests;
import org.levee.internal.enclosure.SymbolicSystem.Linearised;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;

class FlowTest {
  // The closed forms are themselves evaluated in floating point.
  private static final Interval ROUNDING = Interval.symmetric(1e-13);

  /** Gives (x, y) at a time, from (x, y, u). */
  interface Solution {
    double[] at(double[] start, double time);
  }

  record Plant(String first, String second, double period, Solution solution) {
    FlowSystem flow() {
      return FlowTest.flow(first, second, period);
    }

    @Override
    public String toString() {
      return first + "; " + second;
    }
  }

  static Stream<Plant> plants() {
    return Stream.of(
        new Plant("-2*(x - u)", "1", 0.5, (z, t) -> pair(decay(z, 2, t), z[1] + t)),
        new Plant("y", "-x - 0.1*y", 6.283, FlowTest::swing),
        new Plant("-500*(x - u)", "-y", 0.1, (z, t) -> pair(decay(z, 500, t), z[1] * Math.exp(-t))),
        new Plant("(x + 1)*(1 - x)", "0", 0.5, (z, t) -> pair(logistic(z[0], t), z[1])),
        new Plant("-1 - max(x, 0)", "0", 0.5, (z, t) -> pair(kink(z[0], t), z[1])));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void valuesSlopesAndMotionHoldTheClosedForm(Plant plant) {
    FlowSystem flow = plant.flow();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 30; trial++) {
      Box cell = cell(random, trial % 2 == 0 ? 0.1 : 0.001);
      Dual[] ends = flow.enclose(Dual.variables(cell));
      double[] start = member(random, cell);
      double[] end = plant.solution.at(start, plant.period);
      for (int axis = 0; axis < 3; axis++) {
        double[] other = start.clone();
        other[axis] = member(random, cell)[axis];
        double[] otherEnd = plant.solution.at(other, plant.period);
        for (int i = 0; i < 2; i++) {
          assertHolds(ends[i].value(), end[i]);
          assertHolds(ends[i].slope(axis).times(other[axis] - start[axis]), otherEnd[i] - end[i]);
        }
      }
      assertMotion(flow.motion(cell), plant.solution, start, plant.period);
    }
  }

  @ParameterizedTest
  @MethodSource("plants")
  void fromAPointEverythingIsNearTheClosedForm(Plant plant) {
    FlowSystem flow = plant.flow();
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 20; trial++) {
      double[] start = cell(random, 0).centre();
      double[] end = plant.solution.at(start, plant.period);
      Box ends = Dual.values(flow.enclose(Dual.constants(Box.point(start))));
      for (int i = 0; i < 2; i++) {
        assertHolds(ends.side(i), end[i]);
        assertThat(ends.side(i).width()).isLessThan(1e-3);
      }
      assertThat(flow.step(pair(start[0], start[1]), new double[] {start[2]}))
          .containsExactly(end, within(1e-4));
      List<double[]> path = flow.path(start);
      assertThat(path.get(path.size() - 1)).containsExactly(end, within(1e-5));
    }
  }

  @Test
  void aWholeSwingNeitherWidensACellNorHidesItsFarSide() {
    FlowSystem flow = flow("y", "-x - 0.1*y", 6.283);
    Box cell = Box.of(new Interval(0.9, 1), Interval.symmetric(0.05), Interval.ZERO);
    // A swing multiplies lengths by e^(−0.05·6.283) = 0.73, and half of one by 0.854.
    assertThat(flow.enclose(Dual.constants(cell))[0].value().width()).isLessThan(0.075);
    assertThat(flow.motion(cell).stream().reduce(Box::hull).orElseThrow().side(0).lower())
        .isBetween(-0.9, -0.854);
  }

  @Test
  void aMotionInwardsFromAFaceStaysInside() {
    Box cell = Box.of(new Interval(0.99, 1), Interval.ZERO, Interval.ZERO);
    assertThat(flow("-x", "0", 1).motion(cell)).allMatch(box -> box.side(0).upper() <= 1);
  }

  @Test
  void aRelaySlidesAndHasAnAffineFormButNoSlopes() {
    Solution relay =
        (z, t) -> pair(Math.signum(z[0]) * Math.max(0, Math.abs(z[0]) - t), z[1] + t * z[2]);
    FlowSystem flow = flow("-sign(x)", "u", 0.5);
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 40; trial++) {
      Box cell = cell(random, 0.05);
      double[] start = member(random, cell);
      double[] end = relay.at(start, 0.5);
      Dual[] ends = flow.enclose(Dual.variables(cell));
      Linearised form = flow.encloseAbout(Dual.variables(cell), Box.point(cell.centre()));
      for (int i = 0; i < 2; i++) {
        Interval sum = form.atCentre().side(i);
        for (int axis = 0; axis < 3; axis++) {
          sum = sum.plus(form.onCell().get(i).slope(axis).times(start[axis] - cell.centre()[axis]));
        }
        assertHolds(sum, end[i]);
        assertHolds(form.onCell().get(i).value(), end[i]);
        assertHolds(ends[i].value(), end[i]);
      }
      assertMotion(flow.motion(cell), relay, start, 0.5);
    }
    Dual sliding = flow.enclose(Dual.variables(Box.point(0.1, 0, 0)))[0];
    assertThat(sliding.slope(0)).isEqualTo(Interval.UNDEFINED);
    assertThat(sliding.value().magnitude()).isLessThan(0.02);
  }

  @Test
  void bothWaysOffARepellingJumpAreHeld() {
    Dual[] ends = flow("sign(x - 5)", "0", 0.5).enclose(Dual.constants(Box.point(5, 0, 0)));
    assertThat(ends[0].value().contains(new Interval(4.5, 5.5))).isTrue();
  }

  @Test
  void aFiniteEscapeIsUndefined() {
    // ẋ = x² gives x/(1 − xt), which escapes at t = 1/x.
    FlowSystem flow = flow("x^2", "0", 0.5);
    assertHolds(flow.enclose(Dual.constants(Box.point(1, 0, 0)))[0].value(), 2);
    Box escaping = Box.point(2.01, 0, 0);
    assertThat(flow.enclose(Dual.variables(escaping))[0].value()).isEqualTo(Interval.UNDEFINED);
    assertThat(flow.motion(escaping)).anyMatch(box -> !box.side(0).isBounded());
  }

  @Test
  void tooStiffAPlantIsRefused() {
    assertThatThrownBy(() -> flow("-1e6*x", "0", 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("system.period")
        .hasMessageContaining("10000 substeps");
  }

  @Test
  void aPendulumHoldsItsFinelyIntegratedPath() {
    // There is no closed form. The path errs by far less than the slack that these cells leave.
    FlowSystem flow = flow("y", "9.81*sin(x) - y*abs(y) + u", 0.1);
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 20; trial++) {
      Box cell = cell(random, 0.001);
      List<double[]> path = flow.path(member(random, cell));
      List<Box> motion = flow.motion(cell);
      assertThat(path).allMatch(state -> motion.stream().anyMatch(box -> box.contains(state)));
      Box ends = Dual.values(flow.enclose(Dual.constants(cell)));
      assertThat(ends.contains(path.get(path.size() - 1))).isTrue();
    }
  }

  @Test
  void aStiffPoleGetsSubstepsShorterThanItsTimeConstant() {
    assertThat(flow("-500*x", "0", 0.1).substeps()).isBetween(200, 400);
  }

  private static void assertHolds(Interval enclosure, double value) {
    assertThat(enclosure.isBounded() && enclosure.plus(ROUNDING).contains(value))
        .as("%s holds %s", enclosure, value)
        .isTrue();
  }

  private static void assertMotion(
      List<Box> motion, Solution solution, double[] start, double period) {
    List<Box> boxes =
        motion.stream().map(box -> Box.of(2, i -> box.side(i).plus(ROUNDING))).toList();
    for (int k = 0; k <= 100; k++) {
      double[] state = solution.at(start, period * k / 100);
      assertThat(boxes.stream().anyMatch(box -> box.contains(state))).isTrue();
    }
  }

  private static double decay(double[] start, double rate, double time) {
    return start[2] + (start[0] - start[2]) * Math.exp(-rate * time);
  }

  private static double logistic(double start, double time) {
    return (start + Math.tanh(time)) / (1 + start * Math.tanh(time));
  }

  private static double kink(double start, double time) {
    double crossing = Math.log1p(Math.max(0, start));
    return time < crossing
        ? (start + 1) * Math.exp(-time) - 1
        : Math.min(0, start) - (time - crossing);
  }

  private static double[] swing(double[] start, double time) {
    double frequency = Math.sqrt(1 - 0.05 * 0.05);
    double cosine = Math.exp(-0.05 * time) * Math.cos(frequency * time);
    double sine = Math.exp(-0.05 * time) * Math.sin(frequency * time) / frequency;
    return pair(
        start[0] * cosine + (start[1] + 0.05 * start[0]) * sine,
        start[1] * cosine - (start[0] + 0.05 * start[1]) * sine);
  }

  private static double[] pair(double first, double second) {
    return new double[] {first, second};
  }

  private static Box cell(SplittableRandom random, double radius) {
    return Box.of(3, axis -> Interval.symmetric(radius).plus(random.nextDouble(-0.8, 0.8)));
  }

  private static double[] member(SplittableRandom random, Box cell) {
    return cell.sides().stream()
        .mapToDouble(side -> random.nextDouble(side.lower(), side.upper()))
        .toArray();
  }

  private static FlowSystem flow(String first, String second, double period) {
    return (FlowSystem)
        Requests.create(
            "derivatives",
            List.of(variable("x", -1, 1), variable("y", -1, 1)),
            List.of(variable("u", -1, 1)),
            Map.of(
                "derivatives",
                Map.of("x", first, "y", second),
                "period",
                period,
                "between-samples",
                true),
            Path.of(""));
  }
}
