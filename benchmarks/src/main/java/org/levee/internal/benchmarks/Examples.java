package org.levee.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.text.Figures;
import org.levee.spi.ConfidenceBound;

/** Calls and seconds for every example under every bound. */
final class Examples {
  private static final Duration LIMIT = Duration.ofMinutes(2);

  private Examples() {}

  static String measure(Bench bench) {
    List<String> bounds = new ArrayList<>();
    new Catalogue(Examples.class.getClassLoader())
        .all(ConfidenceBound.class)
        .forEach(bound -> bounds.add(bound.name()));
    bounds.add(Method.COVER);
    Table table =
        new Table(
            "Simulator calls and time for each example",
            Stream.concat(Stream.of("Example"), bounds.stream()).toList());
    for (Path file : files(bench)) {
      Problem problem = ProblemFile.read(file).problem();
      boolean verifies = !problem.controller().isEmpty() || problem.inputs().isEmpty();
      Program program =
          bench.levee().with(verifies ? "verify" : "synth", file, "--json").within(LIMIT);
      List<String> cells = new ArrayList<>(List.of(problem.name()));
      bounds.forEach(bound -> cells.add(cell(program.with("--bound", bound).run())));
      table.row(cells);
    }
    return table.toString();
  }

  private static String cell(Run run) {
    return run.field("verdict")
        .map(
            verdict ->
                (run.succeeded() ? "" : verdict + ": ")
                    + Figures.count((long) run.number("simulatorCalls"))
                    + " in "
                    + Table.figure(run.seconds())
                    + " s")
        .orElseGet(run::time);
  }

  private static List<Path> files(Bench bench) {
    try (Stream<Path> files = Files.list(bench.problems())) {
      return files
          .filter(file -> file.toString().endsWith(bench.small() ? "room.yaml" : ".yaml"))
          // Samples cannot serve its four states, so it is measured with the larger problems.
          .filter(file -> !file.endsWith("cart-pole.yaml"))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
