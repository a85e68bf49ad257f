package org.levee.internal.benchmarks;

import java.util.List;

/** Short runs, in which starting up is most of the time. */
final class Starts {
  private Starts() {}

  static String measure(Bench bench) {
    Table table = new Table("Start-up", List.of("Command", "Time"));
    Run version = bench.levee().with("--version").median(bench.repeats(11));
    table.row("`levee --version`", version.time());
    Run cover =
        bench
            .levee()
            .with("synth", bench.problems().resolve("pendulum.yaml"), "--bound", "cover", "--json")
            .median(bench.repeats(5));
    table.row("`levee synth pendulum.yaml --bound cover`", cover.time());
    return table.toString();
  }
}
