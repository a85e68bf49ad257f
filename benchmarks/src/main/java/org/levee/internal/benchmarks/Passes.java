package org.levee.internal.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link RoomLoops} under JMH, and the C loop beside it. */
final class Passes {
  private static final List<String> SYSTEMS = List.of("equations", "plugin");

  private Passes() {}

  static String measure(Bench bench) {
    Table table = new Table("A pass over room samples", List.of("Loop", "ns a sample", "Ratio"));
    Run compiled = compiledLoop(bench);
    double baseline = compiled.number("nanoseconds");
    table.row("C, one thread", compiled.succeeded() ? Table.figure(baseline) : compiled.time(), "");
    Map<String, Double> scores = scores(bench, "passOn");
    for (String system : SYSTEMS) {
      double one = scores.getOrDefault("passOnOneThread " + system, Double.NaN);
      double two = scores.getOrDefault("passOnTwoThreads " + system, Double.NaN);
      table.row(
          "Levee, " + system + ", one thread",
          Table.figure(one),
          Table.figure(one / baseline) + " times C's time");
      table.row(
          "Levee, " + system + ", two threads",
          Table.figure(two),
          Table.figure(one / two) + " times as fast as one");
    }
    return table.toString();
  }

  static String measureLoops(Bench bench) {
    Table table =
        new Table("The inner loops, in ns a sample", List.of("Loop", "Equations", "Plugin"));
    Map<String, Double> scores = scores(bench, "(draw|step|barrier)");
    for (String loop : List.of("draw", "step", "barrier")) {
      table.row(
          loop,
          Table.figure(scores.getOrDefault(loop + " equations", Double.NaN)),
          Table.figure(scores.getOrDefault(loop + " plugin", Double.NaN)));
    }
    return table.toString();
  }

  private static Run compiledLoop(Bench bench) {
    String binary = bench.root().resolve("benchmarks/target/room_pass").toString();
    Run built =
        new Program(List.of("cc", "-O3", "-march=native"))
            .with("-o", binary, bench.baseline("room_pass.c"))
            .run();
    return built.succeeded() ? new Program(List.of(binary)).run() : built;
  }

  /** Returns the best iteration of each benchmark, as the C loop does. One that fails has none. */
  private static Map<String, Double> scores(Bench bench, String methods) {
    TimeValue iteration = TimeValue.milliseconds(bench.small() ? 200 : 500);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(RoomLoops.class.getSimpleName() + "\\." + methods)
            .forks(bench.repeats(2))
            .warmupIterations(4)
            .warmupTime(iteration)
            .measurementIterations(6)
            .measurementTime(iteration);
    Map<String, Double> scores = new TreeMap<>();
    try {
      for (RunResult result :
          new Runner(
                  options.build(),
                  OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
              .run()) {
        scores.put(
            result.getPrimaryResult().getLabel() + " " + result.getParams().getParam("system"),
            result.getPrimaryResult().getStatistics().getMin());
      }
    } catch (RunnerException failure) {
      System.err.println("JMH failed: " + failure.getMessage());
    }
    return scores;
  }
}
