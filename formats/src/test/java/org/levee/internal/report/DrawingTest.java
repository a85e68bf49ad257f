package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.levee.internal.result.CellTree;
import org.levee.spi.Box;
import org.levee.spi.Interval;

class DrawingTest {
  private static final Interval SIDE = Interval.symmetric(1);
  private static final Box SQUARE = Box.of(SIDE, SIDE);

  /** On it, x is 100·(1 + value) pixels and y is 100·(1 − value). */
  private final Panel panel =
      new Panel(Axis.of("x", SIDE), Axis.of("y", SIDE), new Panel.Size(200, 200, 1));

  @Test
  void aRingHasTwoCirclesOfTheRightRadii() {
    Field ring =
        Field.sample(SIDE, SIDE, 128, 128, (x, y) -> Math.abs(Math.hypot(x - 0.2, y - 0.1) - 0.5));
    List<String> loops = List.of(ring.area(0.1, panel).split("z", 0));
    assertThat(loops).hasSize(2);
    for (int k = 0; k < 2; k++) {
      double radius = k == 0 ? 60 : 40;
      // Vertices are rounded to a tenth of a pixel.
      assertThat(Cases.vertices(loops.get(k)))
          .hasSizeGreaterThan(20)
          .allSatisfy(
              point ->
                  assertThat(Math.hypot(point[0] - 120, point[1] - 90))
                      .isCloseTo(radius, within(0.15)));
    }
  }

  @Test
  void theRimClosesAnAreaButIsNoPartOfAContour() {
    Field slope = Field.sample(SIDE, SIDE, 16, 16, (x, y) -> x);
    assertThat(Cases.vertices(slope.area(0.3, panel)))
        .contains(
            new double[] {0, 0},
            new double[] {0, 200},
            new double[] {130, 0},
            new double[] {130, 200});
    assertThat(Cases.vertices(slope.contour(0.3, panel)))
        .isNotEmpty()
        .allMatch(point -> point[0] == 130);
  }

  @Test
  void anUndefinedValueIsInNoLevelSet() {
    Field root = Field.sample(SIDE, SIDE, 16, 16, (x, y) -> Math.sqrt(x));
    assertThat(Cases.vertices(root.area(2, panel))).isNotEmpty().allMatch(point -> point[0] >= 100);
  }

  @Test
  void noiseStaysWithinTheBudget() {
    SplittableRandom random = new SplittableRandom(2);
    Field noise = Field.sample(SIDE, SIDE, 128, 128, (x, y) -> random.nextDouble());
    assertThat(noise.area(0.5, panel)).hasSizeBetween(1, panel.pathBudget());
    assertThat(noise.contour(0.5, panel)).hasSizeBetween(1, panel.pathBudget());
  }

  @Test
  void aThinnedLineKeepsASpikeOfOnePoint() {
    List<double[]> points =
        IntStream.rangeClosed(0, 100_000)
            .mapToObj(k -> new double[] {k / 1000.0, k == 31_370 ? 0 : 50})
            .toList();
    assertThat(Polyline.path(points, 20)).isEqualTo("M0 50 31.4 50 31.4 0 31.4 50 100 50");
  }

  @Test
  void aLineThatSwingsTooOftenStillSwingsToItsEnd() {
    List<double[]> points =
        IntStream.rangeClosed(0, 10_000)
            .mapToObj(k -> new double[] {k / 100.0, 50 * (k % 2)})
            .toList();
    List<double[]> drawn = Cases.vertices(Polyline.path(points, 100));
    assertThat(drawn).hasSizeLessThan(250);
    for (int from = 0; from < 100; from += 10) {
      int start = from;
      assertThat(
              drawn.stream()
                  .filter(point -> point[0] >= start && point[0] < start + 10)
                  .map(point -> point[1]))
          .contains(0.0, 50.0);
    }
  }

  @Test
  void aSliceOnAFaceShowsTheCellsOfOneSide() {
    Box cube = SQUARE.times(Box.of(SIDE));
    Tiles tiles = new Tiles(new Slice(0, 1, Box.point(0, 0, 0)), cube, 100);
    CellTree.walk("c?a+.", cube, tiles::addIfCut);
    tiles.draw(panel);
    assertThat(Cases.paths(panel.svg(0, 0), Style.PROVEN_CELL)).containsExactly("M0 0h100v200H0z");
    assertThat(Cases.paths(panel.svg(0, 0), Style.OUTSIDE_CELL))
        .containsExactly("M100 0h100v200H100z");
    assertThat(Cases.paths(panel.svg(0, 0), Style.OPEN_CELL)).isEmpty();
  }

  @Test
  void mergingNeverHidesAnOpenCell() {
    Tiles tiles = new Tiles(new Slice(0, 1, Box.point(0, 0)), SQUARE, 8);
    // Thirty halvings toward the lower left corner, where the one open cell lies.
    CellTree.walk("ab".repeat(15) + "?" + "+".repeat(30), SQUARE, tiles::addIfCut);
    tiles.draw(panel);
    String svg = panel.svg(0, 0);
    assertThat(tiles.isMerged()).isTrue();
    String open = Cases.paths(svg, Style.OPEN_CELL).get(0);
    assertThat(open).startsWith("M0 ");
    assertThat(svg.indexOf(Style.OPEN_CELL.draw(open)))
        .isGreaterThan(svg.indexOf(Cases.paths(svg, Style.PROVEN_CELL).get(0)));
  }

  @Test
  void slicesShowEveryVariableInAtMostSixPanels() {
    for (int count = 2; count <= 12; count++) {
      List<Slice> slices = Slice.all(count, Box.point(new double[count]));
      assertThat(slices).hasSizeLessThanOrEqualTo(6);
      assertThat(IntStream.range(0, count))
          .allMatch(axis -> slices.stream().anyMatch(slice -> slice.moves(axis)));
    }
  }
}
