package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.Requests.variable;
import static org.levee.internal.expression.BinaryFunction.ATAN2;
import static org.levee.internal.expression.BinaryFunction.HYPOT;
import static org.levee.internal.expression.BinaryFunction.MINUS;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.enclosure.SymbolicSystem.Linearised;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;

/** Expected values are those of the syntax tree, with a Runge–Kutta step written out here. */
class JumpingSystemTest {
  private static final Scope SCOPE = new Scope(List.of("x", "y"), Map.of());
  private static final Box SQUARE = Box.of(2, axis -> Interval.symmetric(1));
  private static final double PERIOD = 0.4;
  // The expected values are themselves rounded, over up to 120 stages.
  private static final double ROUNDING = 1e-12;
  private static final List<Expression> JUMPS =
      List.of(
          parse("-x - sign(x) + y"),
          parse("sign(x*y)*y + sign(y - 0.25)"),
          choice("0 - x", true, "sqrt(x)", "0"),
          choice("-x", false, "sqrt(x) + 1", "y"),
          choice("0.125 - x", true, "log(x)", "-y"),
          choice("y - x", true, "sqrt(x - y)", "-sqrt(y - x)"),
          choice("0.25 - abs(y)", false, "0.1/y", "x"),
          choice("max(-x, -y)", true, "sqrt(x) + sqrt(y)", "sinc(x)"),
          new Expression.Choice(
              parse("y"), true, choice("x - 0.5", false, "1 - x", "-1"), parse("x*y")),
          new Expression.Binary(ATAN2, parse("y"), parse("x")),
          new Expression.Binary(
              MINUS, new Expression.Binary(HYPOT, parse("x"), parse("y")), parse("sign(y)")));

  private final Random random = new Random(1);

  @ParameterizedTest(name = "{0} substeps, where 0 stands for equations")
  @ValueSource(ints = {0, 1, 3, 30})
  void everyPointLiesInTheRangeAndInTheMeanValueForm(int substeps) {
    int bounded = 0;
    int trials = 300;
    for (int trial = 0; trial < trials; trial++) {
      List<Expression> sides =
          List.of(JUMPS.get(trial % JUMPS.size()), JUMPS.get(random.nextInt(JUMPS.size())));
      FormulaSystem system = system(sides, substeps);
      Box cell = Box.of(2, axis -> side());
      double[] centre = cell.centre();
      Dual[] plain = system.enclose(Dual.variables(cell));
      Linearised form = system.encloseAbout(Dual.variables(cell), Box.point(centre));
      bounded += form.onCell().stream().allMatch(Dual::isBounded) ? 1 : 0;
      for (int k = 0; k < 81; k++) {
        double[] point = {eighth(cell.side(0), k % 9), eighth(cell.side(1), k / 9)};
        double[] next = expected(sides, substeps, point);
        if (substeps == 0) {
          assertThat(system.step(point, new double[0])).containsExactly(next, within(ROUNDING));
        }
        for (int i = 0; i < 2; i++) {
          Dual onCell = form.onCell().get(i);
          Interval mean = form.atCentre().side(i);
          for (int axis = 0; axis < 2; axis++) {
            mean = mean.plus(onCell.slope(axis).times(point[axis] - centre[axis]));
          }
          for (Interval range : List.of(plain[i].value(), onCell.value(), mean)) {
            assertThat(next[i] < range.lower() - ROUNDING || next[i] > range.upper() + ROUNDING)
                .as("%s on %s", sides, cell)
                .isFalse();
          }
        }
      }
    }
    // 0.1/y has no bound on a wide cell, and a root has none at some stages.
    assertThat(bounded).isGreaterThan(trials * 9 / 10);
  }

  @Test
  void aJumpIsNoSingularityButLeavesNoSensitivity() {
    for (Expression formula : JUMPS) {
      FormulaSystem system = system(List.of(formula, parse("y")), 0);
      assertThat(system.regularStates(SQUARE, SQUARE)).isEqualTo(SQUARE);
      assertThat(system.sensitivity(SQUARE)).as("%s", formula).isEmpty();
      assertThat(system.sensitivity(Box.of(new Interval(0.8, 0.9), new Interval(0.4, 0.5))))
          .isPresent();
    }
  }

  @Test
  void aDecidedChoiceKeepsItsBranchAtACentreThatIsKnownLoosely() {
    FormulaSystem system = system(List.of(choice("x", false, "1", "5"), parse("y")), 0);
    Box cell = Box.of(new Interval(-1, 0), Interval.ZERO);
    assertThat(system.encloseAbout(Dual.variables(cell), SQUARE).atCentre().side(0))
        .isEqualTo(Interval.ONE);
  }

  @Test
  void aConstantTestLeavesTheOtherBranchUnread() {
    FormulaSystem system = system(List.of(choice("0", true, "1/0", "x"), parse("y")), 0);
    assertThat(system.step(new double[] {0.5, 0}, new double[0])).containsExactly(0.5, 0);
  }

  @Test
  void aFaultIsSoughtOnlyInTheTestAndTheBranchThatIsTaken() {
    FormulaSystem system =
        system(List.of(choice("sqrt(y)", true, "log(x*y)", "asin(2*x)"), parse("y")), 0);
    assertThatThrownBy(() -> system.step(new double[] {-1, 1}, new double[0]))
        .hasMessageContaining("'asin(2 * x)' gives NaN");
    assertThatThrownBy(() -> system.step(new double[] {0, -1}, new double[0]))
        .hasMessageContaining("'sqrt(y)' gives NaN");
  }

  /** Ends on a grid of eighths put the thresholds on faces, centres and sampled points. */
  private Interval side() {
    double width = new double[] {0, 0x1p-10, 0.125, 0.25}[random.nextInt(4)];
    double lower = random.nextInt(-4, 5) / 8.0 - width * random.nextInt(3) / 2;
    return new Interval(lower, lower + width);
  }

  private static double eighth(Interval side, int count) {
    return side.lower() + side.width() * count / 8;
  }

  private static double[] expected(List<Expression> sides, int substeps, double[] point) {
    double[] state = substeps == 0 ? values(sides, point) : point;
    for (int substep = 0; substep < substeps; substep++) {
      double h = PERIOD / substeps;
      double[] first = values(sides, state);
      double[] second = values(sides, moved(state, h / 2, first));
      double[] third = values(sides, moved(state, h / 2, second));
      double[] fourth = values(sides, moved(state, h, third));
      state = moved(state, h / 6, moved(moved(moved(first, 2, second), 2, third), 1, fourth));
    }
    return state;
  }

  private static double[] values(List<Expression> sides, double[] point) {
    return sides.stream().mapToDouble(side -> side.evaluate(point)).toArray();
  }

  private static double[] moved(double[] start, double factor, double[] direction) {
    return new double[] {start[0] + factor * direction[0], start[1] + factor * direction[1]};
  }

  private static Expression choice(String test, boolean strict, String first, String second) {
    return new Expression.Choice(parse(test), strict, parse(first), parse(second));
  }

  private static Expression parse(String text) {
    return SCOPE.formula(Settings.of("", text));
  }

  private static FormulaSystem system(List<Expression> sides, int substeps) {
    Settings place = Settings.of("system", Map.of());
    TapeWriter writer =
        new TapeWriter(sides.stream().map(side -> new Term(place, side)).toList(), 2);
    return FormulaSystem.checked(
        new SystemRequest(
            Stream.of("x", "y").map(name -> variable(name, -1, 1)).toList(),
            List.of(),
            place,
            Path.of("")),
        substeps == 0
            ? new StepMap(writer.equations(), 1)
            : new StepMap(writer.rungeKutta(PERIOD / substeps), substeps),
        Optional.empty());
  }
}
