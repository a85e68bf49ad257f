package org.levee.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.fixture.Shapes.box;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.result.CellTree.Status;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The cells are worked by hand. */
class CellTreeTest {
  private static final Box ROOT = box(0, 4, 0, 2);

  @Test
  void theCellsComeInPreorderWithTheLowerHalfFirst() {
    Map<Box, Status> cells = new LinkedHashMap<>();
    CellTree.walk("a+b.a?+", ROOT, cells::put);

    assertThat(cells)
        .containsExactly(
            Map.entry(box(0, 2, 0, 2), Status.PROVEN),
            Map.entry(box(2, 4, 0, 1), Status.OUTSIDE),
            Map.entry(box(2, 3, 1, 2), Status.OPEN),
            Map.entry(box(3, 4, 1, 2), Status.PROVEN));
    assertThat(CellTree.count("a+b.a?+", Status.PROVEN)).isEqualTo(2);
    assertThat(CellTree.split(1)).isEqualTo('b');
  }

  @Test
  void roundingLeavesNoGapEvenWhenCellsShrinkToNothing() {
    List<Interval> sides = new ArrayList<>(List.of(Interval.of(0.1)));
    CellTree.walk(
        "a".repeat(80) + "+".repeat(81),
        box(0.1, 0.7),
        (cell, status) -> {
          assertThat(cell.side(0).lower()).isEqualTo(sides.get(sides.size() - 1).upper());
          sides.add(cell.side(0));
        });
    assertThat(sides.get(81).upper()).isEqualTo(0.7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", "a+", "++", "a+++", "c++", "`++", "a+ ", "A++"})
  void anythingButOneWholeTreeIsRefused(String tree) {
    assertThatThrownBy(() -> CellTree.walk(tree, ROOT, (cell, status) -> {}))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anEndlessDescentIsRefused() {
    String deep = "a".repeat(CellTree.MOST_DEPTH) + "+".repeat(CellTree.MOST_DEPTH + 1);
    assertThatThrownBy(() -> CellTree.walk(deep, ROOT, (cell, status) -> {}))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
