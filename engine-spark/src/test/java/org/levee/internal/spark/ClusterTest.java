package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.spi.BackendException;
import org.levee.spi.Settings;

class ClusterTest {
  @Test
  void aContextThatStopsItselfIsAFailureInPlainWords() {
    SystemRecipe unused = new SystemRecipe("", List.of(), List.of(), Settings.of("", Map.of()), "");
    JavaSparkContext context = Contexts.start(Optional.of("local[2]"), null);
    try (Cluster cluster = new Cluster(context, new Station(unused))) {
      List<Integer> squares = new ArrayList<>();
      cluster.<Integer>run(4, (part, station) -> part * part, squares::add);
      assertThat(squares).containsExactlyInAnyOrder(0, 1, 4, 9);

      context.stop();

      assertThatThrownBy(cluster::slots)
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("its master local[2] cannot be reached");
      assertThatThrownBy(() -> cluster.<Integer>run(1, (part, station) -> part, squares::add))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("its master local[2] cannot be reached");
    }
  }
}
