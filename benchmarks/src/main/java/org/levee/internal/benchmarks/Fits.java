package org.levee.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.levee.internal.text.Figures;

/** The time that {@code fit} takes on a long log, beside that of reading it. */
final class Fits {
  private static final String PROBLEM =
      """
      states: {x: [-1, 1]}
      inputs: {u: [-1, 1]}
      system: {data: log.csv}
      property: {initial: {x: [-0.1, 0.1]}}
      """;

  private Fits() {}

  static String measure(Bench bench) {
    Table table =
        new Table(
            "Fitting a long log in a heap of 1 GB", List.of("Rows", "Reading", "`fit`", "Ratio"));
    try {
      Path folder = Files.createTempDirectory("levee-benchmark");
      Path log = folder.resolve("log.csv");
      Path problem = Files.writeString(folder.resolve("problem.yaml"), PROBLEM);
      // No row lies within these ranges, so this run ends with an error once the log is read.
      Path elsewhere =
          Files.writeString(
              folder.resolve("elsewhere.yaml"), PROBLEM.replace("u: [-1, 1]", "u: [2, 3]"));
      try {
        for (int rows : bench.small() ? List.of(10_000) : List.of(1_000_000, 10_000_000)) {
          write(log, rows);
          Program levee = bench.levee().withJavaOptions("-Xmx1g");
          double reading = levee.with("synth", elsewhere).run().seconds();
          Run fit = levee.with("fit", problem, "--json").run();
          table.row(
              Figures.count(rows),
              Table.figure(reading) + " s",
              fit.time(),
              Table.figure(fit.seconds() / reading));
        }
      } finally {
        for (Path file : List.of(log, problem, elsewhere, folder)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return table.toString();
  }

  /** Logs a slow first-order plant under held random inputs, through a noisy sensor. */
  private static void write(Path log, int rows) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(log)) {
      out.write("time,x,u\n");
      double x = 0;
      double u = 0;
      for (int row = 0; row < rows; row++) {
        u = row % 100 == 0 ? random.nextInt(-1000, 1001) / 1000.0 : u;
        out.write(row + "," + (float) (x + 0.01 * random.nextGaussian()) + "," + u + "\n");
        x = 0.99 * x + 0.01 * u;
      }
    }
  }
}
