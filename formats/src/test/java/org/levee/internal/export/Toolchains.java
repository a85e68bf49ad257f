package org.levee.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs exported code. Each point gives a line with the inputs and then the barrier. */
final class Toolchains {
  private final Path folder;

  Toolchains(Path folder) {
    this.folder = folder;
  }

  List<double[]> run(Language language, String code, List<double[]> points, int inputs)
      throws IOException, InterruptedException {
    String output =
        switch (language) {
          case PYTHON -> python(code, points);
          case C -> c(code, points, inputs);
          case MATLAB -> octave(code, points);
          case JAVA -> java(code, points);
        };
    return output
        .lines()
        .map(
            line ->
                Arrays.stream(line.strip().split(" +", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  private String python(String code, List<double[]> points)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("exported.py"), code);
    Files.writeString(
        folder.resolve("main.py"),
        "from exported import *\nfor x in [%s]: print(*(controller(x) + [barrier(x)]))\n"
            .formatted(rows(points, "[", "]", ",")));
    return execute("python3", "-W", "error", "main.py");
  }

  private String c(String code, List<double[]> points, int inputs)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("exported.c"), code);
    Files.writeString(
        folder.resolve("main.c"),
        """
        #include <stdio.h>
        void levee_controller(const double x[], double u[]);
        double levee_barrier(const double x[]);
        int main(void) {
          double x[][12] = {%s}, u[12];
          for (int k = 0; k < %s; k++) {
            levee_controller(x[k], u);
            for (int j = 0; j < %s; j++) printf("%%.17g ", u[j]);
            printf("%%.17g\\n", levee_barrier(x[k]));
          }
        }
        """
            .formatted(rows(points, "{", "}", ","), points.size(), inputs));
    execute(
        "gcc",
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "main.c",
        "exported.c",
        "-o",
        "main",
        "-lm");
    return execute(folder.resolve("main").toString());
  }

  private String octave(String code, List<double[]> points)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("levee_controller.m"), code);
    Files.writeString(
        folder.resolve("main.m"),
        "for x = [%s]'\n[u, b] = levee_controller(x); fprintf('%%.17g ', u, b); fprintf('\\n');\nend\n"
            .formatted(rows(points, "", "", ";")));
    return execute("octave-cli", "--quiet", "--norc", "--no-history", "main.m");
  }

  private String java(String code, List<double[]> points) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("LeveeController.java"), code);
    Files.writeString(
        folder.resolve("Main.java"),
        """
        class Main {
          public static void main(String[] arguments) {
            for (double[] x : new double[][] {%s}) {
              for (double u : LeveeController.controller(x)) System.out.print(u + " ");
              System.out.println(LeveeController.barrier(x));
            }
          }
        }
        """
            .formatted(rows(points, "{", "}", ",")));
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    execute(
        tools.resolve("javac").toString(),
        "-J-XX:TieredStopAtLevel=1",
        "-encoding",
        "US-ASCII",
        "-Xlint:all",
        "-Werror",
        "Main.java",
        "LeveeController.java");
    return execute(tools.resolve("java").toString(), "-cp", ".", "Main");
  }

  private String execute(String... command) throws IOException, InterruptedException {
    File output = folder.resolve("output.txt").toFile();
    File errors = folder.resolve("errors.txt").toFile();
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(output)
              .redirectError(errors)
              .start();
    } catch (IOException missing) {
      if (System.getenv("LEVEE_REQUIRE_TOOLS") != null) {
        throw missing;
      }
      return abort(command[0] + " is not installed");
    }
    assertThat(process.waitFor()).as(Files.readString(errors.toPath())).isZero();
    return Files.readString(output.toPath());
  }

  private static String rows(List<double[]> points, String open, String close, String separator) {
    return points.stream()
        .map(
            x ->
                Arrays.stream(x)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", open, close)))
        .collect(Collectors.joining(separator));
  }
}
