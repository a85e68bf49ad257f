package org.levee.internal.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.levee.internal.text.Figures;

/** One run on one thread, on two, and on two Spark executors, of which one may be killed. */
final class Engines {
  private Engines() {}

  static String measure(Bench bench) {
    long samples = bench.small() ? 300_000_000L : 4_000_000_000L;
    Table table =
        new Table(
            "The paper's room from " + Figures.count(samples) + " samples, on each engine",
            List.of("Engine", "Time", "Output, beside the first"));
    Program spark =
        new Program(List.of(bench.root().resolve("engine-spark/levee-spark").toString()));
    // This builds it, outside the time.
    spark.with("--version").run();
    Program local = bench.room(bench.levee(), samples);
    Program cluster =
        bench.room(spark, samples).with("--engine", "spark", "--master", "local-cluster[2,1,1024]");
    Run first = local.with("--threads", 1).run();
    table.row("One thread", first.time(), "");
    row(table, "Two threads", local.with("--threads", 2).run(), first);
    row(table, "Spark, two executors", cluster.run(), first);
    Loss loss = new Loss(bench.small() ? Duration.ofSeconds(5) : Duration.ofSeconds(7));
    Run wounded = cluster.run(loss);
    row(
        table,
        loss.happened ? "Spark, one executor killed" : "Spark, ended before the kill",
        wounded,
        first);
    return table.toString();
  }

  private static void row(Table table, String engine, Run run, Run first) {
    boolean same = run.succeeded() && run.output().equals(first.output());
    table.row(engine, run.time(), same ? "the same bytes" : "**different**");
  }

  /** Kills the first executor of a run that has used more processor time than starting takes. */
  private static final class Loss implements Consumer<Process> {
    private final Duration work;
    private long ticks;
    private boolean happened;

    Loss(Duration work) {
      this.work = work;
    }

    @Override
    public void accept(Process driver) {
      if (!happened && ticks++ % 10 == 0) {
        happened =
            driver
                .children()
                .filter(this::hasWorked)
                .findFirst()
                .map(ProcessHandle::destroyForcibly)
                .orElse(false);
      }
    }

    private boolean hasWorked(ProcessHandle child) {
      return child.info().totalCpuDuration().orElse(Duration.ZERO).compareTo(work) > 0;
    }
  }
}
