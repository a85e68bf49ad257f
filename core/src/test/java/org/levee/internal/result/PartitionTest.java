package org.levee.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Shapes;
import org.levee.spi.Box;

/** Parts cover a box if each drawn point is in one. The order of a small tree is by hand. */
class PartitionTest {
  private static final Partition.Cut LEAF = Partition.Cut.NONE;

  @Test
  void anyCutsCoverTheBox() {
    Random random = new Random(10);
    Box whole = box(-1, 1, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    for (int trial = 0; trial < 100; trial++) {
      Partition<Integer> tree = grown(5, random);
      List<Box> parts = tree.parts(whole).orElseThrow();
      assertThat(parts).hasSameSizeAs(tree.values()).allMatch(whole::contains);
      for (int k = 0; k < 30; k++) {
        double[] point = Shapes.pointIn(box(-1, 1, 0, 0, -3, 3), random);
        assertThat(parts.stream().anyMatch(part -> part.contains(point))).isTrue();
      }
    }
  }

  @Test
  void thePartsComeInTheOrderOfTheirValues() {
    Partition<String> tree =
        Partition.of(
            new Partition.Cut(0, 1),
            Partition.of(new Partition.Cut(1, 9), Partition.of("all"), Partition.of("face")),
            Partition.of("right"));
    assertThat(tree.values()).containsExactly("all", "face", "right");
    assertThat(tree.parts(box(0, 2, 0, 2)))
        .contains(List.of(box(0, 1, 0, 2), box(0, 1, 2, 2), box(1, 2, 0, 2)));
    assertThat(tree.parts(box(0, 2))).isEmpty();
  }

  @Test
  void whatIsNoWholeTreeIsRefused() {
    Partition.Cut cut = new Partition.Cut(0, 0);
    for (List<Partition.Cut> cuts :
        List.<List<Partition.Cut>>of(
            List.of(),
            List.of(LEAF),
            List.of(cut, LEAF),
            List.of(LEAF, cut, LEAF),
            List.of(cut, cut, LEAF),
            List.of(new Partition.Cut(0, Double.NaN), LEAF, LEAF))) {
      assertThatThrownBy(() -> new Partition<>(cuts, List.of(1, 2)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static Partition<Integer> grown(int depth, Random random) {
    return depth == 0 || random.nextInt(5) == 0
        ? Partition.of(depth)
        : Partition.of(
            new Partition.Cut(random.nextInt(3), random.nextGaussian()),
            grown(depth - 1, random),
            grown(depth - 1, random));
  }
}
