package org.levee.internal.benchmarks;

import java.util.List;
import org.levee.internal.text.Figures;

/** Many samples in a small heap. */
final class Scaling {
  private Scaling() {}

  static String measure(Bench bench) {
    Table table =
        new Table(
            "The paper's room in a heap of 256 MB",
            List.of("Samples", "Time", "Memory of the process", "Time / the first"));
    long samples = bench.small() ? 10_000_000 : 100_000_000;
    Program launcher = bench.levee().withJavaOptions("-Xmx256m");
    Run fewer = bench.room(launcher, samples).median(bench.repeats(3));
    Run more = bench.room(launcher, 10 * samples).median(bench.repeats(3));
    double ratio = more.score() / fewer.score();
    table.row(Figures.count(samples), fewer.time(), fewer.memory(), "");
    table.row(Figures.count(10 * samples), more.time(), more.memory(), Table.figure(ratio));
    return table.toString();
  }
}
