package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;

/** The singular places are found by hand. */
class RegularStatesTest {
  private static final Interval RANGE = new Interval(0, 10);
  private static final Box STATES = Box.of(RANGE, RANGE);
  private static final Box KEPT = Box.of(new Interval(4, 5), new Interval(1, 2));

  // With q = 0, √h falls by 0.1 in a period, so the tank runs empty from h ≤ 0.01.
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aTankIsCutJustAboveEmpty(int substeps) {
    SymbolicSystem tank =
        create(
            "derivatives",
            Map.of(
                "derivatives",
                Map.of("h", "q - 0.2*sqrt(h)", "g", "-0.1*g"),
                "period",
                1,
                "substeps",
                substeps));
    Box box = tank.regularStates(STATES, KEPT);
    assertThat(box.side(0).lower()).isBetween(0.01, 0.25);
    assertThat(box.with(0, box.side(0).hull(Interval.ZERO))).isEqualTo(STATES);
    assertThat(tank.sensitivity(box.times(Box.of(new Interval(0, 1))))).isPresent();
    assertThat(tank.coarseStep()).isEmpty();
  }

  @Test
  void eachSingularPlaceCutsItsOwnFace() {
    Box box = equations("log(h - 2) + 1/(g - 7)").regularStates(STATES, KEPT);
    assertThat(box.side(0).lower()).isStrictlyBetween(2.0, 2.2);
    assertThat(box.side(1).upper()).isStrictlyBetween(6.7, 7.0);
    assertThat(box.side(0).upper()).isEqualTo(10);
    assertThat(box.side(1).lower()).isZero();
  }

  @Test
  void aDiagonalLeavesRoomOnBothFaces() {
    Box box = equations("sqrt(h - g)").regularStates(STATES, KEPT);
    assertThat(box.side(0).lower()).isStrictlyBetween(box.side(1).upper(), 4.0);
    assertThat(box.side(1).upper()).isGreaterThan(2);
  }

  @Test
  void aRegularSystemKeepsItsBox() {
    assertThat(equations("sqrt(h + 1)").regularStates(STATES, KEPT)).isSameAs(STATES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1/(h - 4.5)", "sqrt(h - 4)", "sqrt(5 - h)", "sqrt(q)", "sqrt(h) + log(q)"})
  void refusesWhatCannotBeCutAway(String formula) {
    SymbolicSystem system = equations(formula);
    assertThatThrownBy(() -> system.regularStates(STATES, KEPT))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("system.equations.h: the term ");
  }

  private static SymbolicSystem equations(String formula) {
    return create("equations", Map.of("equations", Map.of("h", formula, "g", "g")));
  }

  private static SymbolicSystem create(String kind, Map<String, Object> section) {
    return (SymbolicSystem)
        Requests.create(
            kind,
            List.of(variable("h", 0, 10), variable("g", 0, 10)),
            List.of(variable("q", 0, 1)),
            section,
            Path.of(""));
  }
}
