package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.spi.InputException;

/**
 * Past a limit of docs/problem-files.md, or with parts that do not fit, Levee refuses before it
 * searches.
 */
class LimitsTest {
  private static final String PLANE =
      "{states: {x: [-1, 1], y: [-1, 1]}, inputs: {u: [-1, 1], v: [-1, 1]}, system: {equations: {x: u, y: v}}, %s}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "property: {initial: {where: x^2 + y^2 <= 0.25}, unsafe: {where: x >= 0.4}} | property.unsafe | touches",
        "property: {initial: {where: x^2 + y^2 <= 0.25}, unsafe: {where: x >= 0.5}} | property.unsafe | touches",
        "property: {initial: {where: x^2 + y^2 <= -1}} | property.initial | no state",
        "property: {initial: {x: [0, 2]}} | property.initial.x | outside",
        "property: {initial: {x: [0, 0.1]}, unsafe: {where: sqrt(x) >= 0.9}} | property.unsafe.where | NaN",
        "property: {initial: {}}, controller: {u: log(x), v: 0} | controller.u | NaN",
        "property: {initial: {}}, input-constraints: [u + v >= 3] | input-constraints | none",
        "property: {initial: {}}, input-constraints: [u*v <= 1] | input-constraints[0] | not linear",
        "property: {initial: {}}, method: {barrier-degree: 13} | method.barrier-degree | 12",
        "property: {initial: {}}, method: {confidence: 1e-20} | method.confidence | between"
      })
  void aProblemThatMakesNoSenseNamesItsPlace(String rest, String place, String fault) {
    assertThatThrownBy(() -> new Bench().solve(PLANE.formatted(rest)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, fault);
  }

  @ParameterizedTest
  @CsvSource({"13, 2, at most 12", "12, 12, limit is 500", "4, 10, limit is 500"})
  void tooManyStatesOrCoefficientsAreRefused(int states, int degree, String remedy) {
    Function<String, String> each =
        pattern ->
            IntStream.range(0, states)
                .mapToObj(i -> pattern.replace("#", "x" + i))
                .collect(Collectors.joining(", ", "{", "}"));
    String text =
        "{states: %s, system: {equations: %s}, property: {initial: {}}, method: {barrier-degree: %d}}"
            .formatted(each.apply("#: [-1, 1]"), each.apply("#: 0.5*#"), degree);
    assertThatThrownBy(() -> new Bench().solve(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }
}
