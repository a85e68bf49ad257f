package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.levee.spi.BackendException;

class ClusterTest {
  @Test
  void aContextThatStopsItselfIsAFailureInPlainWords() {
    JavaSparkContext context = Contexts.start(Optional.of("local[2]"), null);
    try (Cluster cluster = new Cluster(context)) {
      List<Integer> squares = new ArrayList<>();
      cluster.<Integer>run(4, (part, resources) -> part * part, squares::add);
      assertThat(squares).containsExactlyInAnyOrder(0, 1, 4, 9);

      context.stop();

      assertThatThrownBy(cluster::slots)
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("its master local[2] cannot be reached");
      assertThatThrownBy(() -> cluster.<Integer>run(1, (part, resources) -> part, squares::add))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("its master local[2] cannot be reached");
    }
  }
}
