package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.Requests.randomBlock;
import static org.levee.internal.Requests.row;
import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.expression.Scope;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

class EquationsTest {
  private static final List<Variable> STATES = List.of(variable("x", -1, 1), variable("y", -1, 1));
  private static final List<Variable> INPUTS = List.of(variable("u", -1, 1));
  private static final Scope SCOPE = new Scope(List.of("x", "y", "u"), Map.of("g", 9.81));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 2048, 2049, 5000})
  void aBlockOfAnySizeEqualsTheOnePointStepAndJava(int size) {
    DynamicalSystem system = system("x + 0.05*y", "y + 0.05*(g*sin(x) - 0.1*y + u)");
    SampleBlock block = randomBlock(2, 1, size + 3, size);
    block.resize(size);
    system.step(block);
    for (int k = 0; k < size; k++) {
      double[] x = row(block.states(), k);
      double[] u = row(block.inputs(), k);
      assertThat(row(block.next(), k))
          .containsExactly(
              x[0] + 0.05 * x[1], x[1] + 0.05 * (9.81 * Math.sin(x[0]) - 0.1 * x[1] + u[0]))
          .containsExactly(system.step(x, u));
    }
    assertThat(row(block.next(), size)).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"y, x", "3, 3", "x*y, x*y", "x*y, 2*(x*y) + 1", "u, -g"})
  void allSidesSeeTheOldStateAndMayCoincide(String first, String second) {
    assertMatchesTheSyntaxTree(first, second);
  }

  @Test
  void randomFormulasMatchTheirSyntaxTreeAndLieInTheirEnclosures() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      assertMatchesTheSyntaxTree(formula(random, 4), formula(random, 3));
    }
  }

  @Test
  void threadsShareNoScratch() {
    DynamicalSystem system = system("x*y + u*(x - y)", "(x + 1)*(y + 2)");
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .allMatch(
                    seed -> {
                      SampleBlock block = randomBlock(2, 1, 1000, seed);
                      system.step(block);
                      double[][] x = block.states();
                      return IntStream.range(0, 1000)
                          .allMatch(k -> block.next()[1][k] == (x[0][k] + 1) * (x[1][k] + 2));
                    }))
        .isTrue();
  }

  @Test
  void derivesTheJacobian() {
    // By hand: ∂/∂x of 2 sin x is 2 cos x, in [2 cos 1, 2].
    Sensitivity slopes = system("2*sin(x) - 3*u", "y").sensitivity(cube()).orElseThrow();
    assertThat(slopes.slope(0, 0).lower()).isCloseTo(2 * Math.cos(1), within(1e-12));
    assertThat(slopes.slope(0, 0).upper()).isCloseTo(2, within(1e-12));
    assertThat(slopes.slope(0, 1)).isEqualTo(Interval.ZERO);
    assertThat(slopes.slope(0, 2)).isEqualTo(Interval.of(-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y + sqrt(x + 1)     | 'sqrt(x + 1)' is not Lipschitz in the step from x = -1:",
        "sqrt(abs(u))        | 'sqrt(abs(u))' is not Lipschitz in the step from u = 0:",
        "abs(x - 0.3)^0.7    | is not Lipschitz in the step from x = 0.3:",
        "sqrt(x + 0.999)     | root of a negative number",
        "sqrt(0.5 - x)       | root of a negative number",
        "x^1.5               | fractional power of a negative number",
        "log(x + 1)          | 'log(x + 1)' is undefined in the step from x = -1:",
        "1/(x - 0.3)         | is undefined in the step from x = 0.3: it divides by 0",
        "x/abs(x)            | divides by 0",
        "u/(x - y - 0.1)     | divides by 0",
        "(y - 0.1)^-2        | is undefined in the step from y = 0.1:",
        "tan(2*x)            | x = -0.7853982: the tangent has a pole",
        "exp(1000*x)         | overflows",
        "x + log(g - g)      | gives -Infinity"
      })
  void namesTheTermThatIsUndefinedOrNotLipschitz(String formula, String fault) {
    Box states = Box.of(2, axis -> Interval.symmetric(1));
    assertThatThrownBy(() -> system("x", formula).regularStates(states, states))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("system.equations.y: the term ")
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/(x*x - x + 0.3)",
        "sqrt(x*y - x*y + 0.1)",
        "log(1.01 + sin(x)*cos(y) - x*u/10)",
        "abs(x)^1.5",
        "max(0.1, sqrt(x + 1))",
        "x*sqrt(x^2 + 4*y^2)",
        "x^(4/2)"
      })
  void boundsTheSlopesOfASoundSystemThatIntervalsOverestimate(String formula) {
    DynamicalSystem system = system(formula, "y");
    Interval slope = system.sensitivity(cube()).orElseThrow().slope(0, 0);
    assertThat(slope.isBounded()).isTrue();
    for (double x = -1; x < 0.99; x += 0.01) {
      double[] input = {0.5};
      double rise =
          system.step(new double[] {x + 0.01, 0}, input)[0]
              - system.step(new double[] {x, 0}, input)[0];
      assertThat(rise / 0.01).isBetween(slope.lower() - 1e-9, slope.upper() + 1e-9);
    }
  }

  @Test
  void acceptsASystemWhenTheWorkRunsOut() {
    DynamicalSystem system = system("1/(x*y*u - u*y*x + 1e-7)", "y");
    assertThat(system.sensitivity(cube())).isEmpty();
    assertThat(system.step(new double[] {1, 1}, new double[] {1})[0]).isEqualTo(1 / 1e-7);
  }

  @Test
  void namesTheTermAndThePointOfANanInAStep() {
    DynamicalSystem system = system("x", "1 + sqrt(x + 2)");
    SampleBlock block = new SampleBlock(2, 1, 3000);
    block.states()[0][2500] = -3;
    String message = "the term 'sqrt(x + 2)' gives NaN in the step from x = -3, y = 0, u = 0";
    assertThatThrownBy(() -> system.step(block)).hasMessageContaining(message);
    assertThatThrownBy(() -> system.step(new double[] {-3, 0}, new double[1]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void needsOneEquationForEachState() {
    assertThatThrownBy(() -> create(Map.of("x", "x"))).hasMessageContaining("'y' is missing");
    assertThatThrownBy(() -> create(Map.of("x", "x", "y", "y", "u", "0")))
        .hasMessageContaining("unknown key 'u'");
  }

  private static void assertMatchesTheSyntaxTree(String... formulas) {
    SymbolicSystem system = system(formulas[0], formulas[1]);
    SampleBlock block = randomBlock(2, 1, 20, 1);
    system.step(block);
    for (int k = 0; k < block.size(); k++) {
      double[] point = {block.states()[0][k], block.states()[1][k], block.inputs()[0][k]};
      Dual[] enclosures = system.enclose(Dual.variables(Box.point(point)));
      for (int i = 0; i < 2; i++) {
        double expected = SCOPE.formula(Settings.of("", formulas[i])).evaluate(point);
        // Whole powers are multiplied out, and so round differently from Math.pow.
        double room = 1e-11 * (1 + Math.abs(expected));
        assertThat(block.next()[i][k]).as(formulas[i]).isCloseTo(expected, within(room));
        assertThat(enclosures[i].value().midpoint()).isCloseTo(expected, within(room));
      }
    }
  }

  private static String formula(Random random, int depth) {
    List<String> leaves = List.of("x", "y", "u", "x", "y", "0.7", "2");
    if (depth == 0) {
      return leaves.get(random.nextInt(leaves.size()));
    }
    String[] forms =
        ("A+B;A-B;A*B;A*A;A+A*B;0.3*A-2*B;1-A;A*3+1;-A;A/(2+cos(B));A/4;A^2;sin(A)^3;cos(A)^7;"
                + "(2+sin(A))^-2;(2+sin(A))^0.5;(2+sin(A))^tanh(B);min(A,B);max(A,0.2);abs(A);"
                + "atan(A);exp(tanh(A));log(2+sin(A));tan(sin(A))")
            .split(";", -1);
    return forms[random.nextInt(forms.length)]
        .replace("A", "(" + formula(random, depth - 1) + ")")
        .replace("B", "(" + formula(random, random.nextInt(depth)) + ")");
  }

  private static Box cube() {
    return Box.of(3, axis -> Interval.symmetric(1));
  }

  private static SymbolicSystem system(String first, String second) {
    return create(Map.of("x", first, "y", second));
  }

  private static SymbolicSystem create(Map<String, String> equations) {
    var section = Map.of("constants", Map.of("g", 9.81), "equations", equations);
    return (SymbolicSystem) Requests.create("equations", STATES, INPUTS, section, Path.of(""));
  }
}
