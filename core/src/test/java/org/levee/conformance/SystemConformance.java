package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Enclosure;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** The contracts of {@link SystemFactory} and of a {@link DynamicalSystem} that can be asked. */
public abstract class SystemConformance extends PluginConformance<SystemFactory> {
  /** The rounding allowed to one step, as a share of the size of the state. */
  private static final double ROUNDING = 1e-13;

  private final SplittableRandom random = new SplittableRandom(1);
  private DynamicalSystem system;
  private Box domain;
  private int states;

  /** Prepares the suite. */
  protected SystemConformance() {
    super(SystemFactory.class);
  }

  /** Returns a typical request. The system is tested on its domain. */
  protected abstract SystemRequest request();

  @BeforeEach
  void openSystem() {
    SystemRequest request = request();
    system = plugin().create(request);
    domain = request.domain();
    states = request.states().size();
  }

  @AfterEach
  void closeSystem() {
    if (system != null) {
      system.close();
    }
  }

  @Test
  void returnsAFiniteStateAndLeavesItsArgumentsAlone() {
    for (double[] point : points(domain, 200)) {
      double[] state = Arrays.copyOf(point, states);
      double[] input = Arrays.copyOfRange(point, states, point.length);
      assertThat(Arrays.stream(system.step(state, input)))
          .hasSize(states)
          .allMatch(Double::isFinite);
      assertThat(DoubleStream.concat(Arrays.stream(state), Arrays.stream(input)).toArray())
          .isEqualTo(point);
    }
  }

  @Test
  void answersTheSameInAnyOrderAndOnAnyThread() {
    List<double[]> points = points(domain, 500);
    List<double[]> first = points.stream().map(point -> step(point).clone()).toList();
    Collections.reverse(points);
    Stream<double[]> stream = system.isExternal() ? points.stream() : points.parallelStream();
    List<double[]> second = new ArrayList<>(stream.map(this::step).toList());
    Collections.reverse(second);
    assertThat(second).containsExactlyElementsOf(first);
  }

  /** Storage past the size of the block holds NaN, which a system must not ask about. */
  @ParameterizedTest(name = "{0} samples")
  @ValueSource(ints = {0, 1, 37, 256})
  void stepsABlockExactlyAsItStepsEachPoint(int size) {
    List<double[]> points = points(domain, size);
    SampleBlock block = new SampleBlock(states, domain.dimension() - states, 256);
    block.resize(size);
    double[][] columns =
        Stream.concat(Arrays.stream(block.states()), Arrays.stream(block.inputs()))
            .toArray(double[][]::new);
    for (int axis = 0; axis < columns.length; axis++) {
      for (int sample = 0; sample < columns[axis].length; sample++) {
        columns[axis][sample] = sample < size ? points.get(sample)[axis] : Double.NaN;
      }
    }

    system.step(block);

    assertThat(block.size()).isEqualTo(size);
    for (int sample = 0; sample < size; sample++) {
      assertThat(entries(columns, sample)).as("x and u").isEqualTo(points.get(sample));
      assertThat(entries(block.next(), sample)).as("f").isEqualTo(step(points.get(sample)));
    }
  }

  /** Small boxes test the bounds sharply, and pairs that differ on one axis test each entry. */
  @Test
  void keepsToTheSensitivityThatItOffers() {
    Assumptions.assumeTrue(system.sensitivity(domain).isPresent(), "no sensitivity is offered");
    for (int trial = 0; trial < 100; trial++) {
      Box box = trial < 10 ? domain : partOfDomain();
      system.sensitivity(box).ifPresent(sensitivity -> assertHolds(sensitivity, box));
    }
  }

  @Test
  void keepsToTheEnclosuresThatItOffers() {
    Assumptions.assumeTrue(system.enclosure(domain).isPresent(), "no enclosure is offered");
    for (int trial = 0; trial < 100; trial++) {
      Box box = trial < 10 ? domain : partOfDomain();
      Enclosure enclosure = system.enclosure(box).orElseThrow();
      assertHolds(enclosure.slopes(), box);
      Box rounded =
          Box.of(
              states,
              i ->
                  enclosure
                      .next()
                      .side(i)
                      .plus(Interval.symmetric(ROUNDING * domain.side(i).magnitude())));
      assertThat(points(box, 5)).allMatch(point -> rounded.contains(step(point)));
    }
  }

  private void assertHolds(Sensitivity sensitivity, Box box) {
    if (sensitivity instanceof Sensitivity.Jacobian jacobian) {
      assertThat(jacobian.rows())
          .hasSize(states)
          .allMatch(row -> row.dimension() == box.dimension());
    }
    for (double[] from : points(box, 5)) {
      double[] to = point(box);
      assertHolds(sensitivity, from, to);
      for (int axis = 0; axis < from.length; axis++) {
        double[] along = from.clone();
        along[axis] = to[axis];
        assertHolds(sensitivity, from, along);
      }
    }
  }

  private void assertHolds(Sensitivity sensitivity, double[] from, double[] to) {
    double[] before = step(from);
    double[] after = step(to);
    String pair = "the change from " + Arrays.toString(from) + " to " + Arrays.toString(to);
    double totalRounding = 0;
    for (int i = 0; i < states; i++) {
      double rounding =
          ROUNDING * (domain.side(i).magnitude() + Math.abs(before[i]) + Math.abs(after[i]));
      totalRounding += rounding;
      Interval allowed = Interval.symmetric(rounding);
      for (int j = 0; j < from.length; j++) {
        allowed = allowed.plus(sensitivity.slope(i, j).times(Interval.of(to[j]).plus(-from[j])));
      }
      assertThat(allowed.isBounded()).as("the slopes of state %d are bounded", i).isTrue();
      assertThat(after[i] - before[i])
          .as("%s, in state %d", pair, i)
          .isBetween(allowed.lower(), allowed.upper());
    }
    if (sensitivity instanceof Sensitivity.Lipschitz lipschitz) {
      assertThat(distance(before, after))
          .as(pair)
          .isLessThanOrEqualTo(lipschitz.constant() * distance(from, to) + totalRounding);
    }
  }

  private double[] step(double[] point) {
    return system.step(
        Arrays.copyOf(point, states), Arrays.copyOfRange(point, states, point.length));
  }

  private Box partOfDomain() {
    double[] centre = point(domain);
    double share = Math.pow(10, -random.nextDouble(4));
    return Box.of(
        centre.length,
        axis -> {
          Interval side = domain.side(axis);
          return Interval.symmetric(share * side.width()).plus(centre[axis]).intersect(side);
        });
  }

  private List<double[]> points(Box box, int count) {
    return Stream.generate(() -> point(box))
        .limit(count)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** One coordinate in six lies on a face of the box. */
  private double[] point(Box box) {
    return box.sides().stream()
        .mapToDouble(side -> side.clamp(side.lower() + random.nextDouble(-0.1, 1.1) * side.width()))
        .toArray();
  }

  private static double[] entries(double[][] columns, int sample) {
    return Arrays.stream(columns).mapToDouble(column -> column[sample]).toArray();
  }

  private static double distance(double[] from, double[] to) {
    return IntStream.range(0, from.length).mapToDouble(j -> to[j] - from[j]).reduce(0, Math::hypot);
  }
}
