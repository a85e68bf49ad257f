package org.levee.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A command that is timed as a whole process. */
record Program(List<String> words, String javaOptions, Duration limit) {
  private static final long TICK_MILLIS = 20;

  Program(List<String> words) {
    this(words, "", Duration.ofMinutes(20));
  }

  Program with(Object... more) {
    return new Program(
        Stream.concat(words.stream(), Arrays.stream(more).map(Object::toString)).toList(),
        javaOptions,
        limit);
  }

  Program withJavaOptions(String options) {
    return new Program(words, options, limit);
  }

  Program within(Duration time) {
    return new Program(words, javaOptions, time);
  }

  /** Returns the run with the median time, or the first that fails. */
  Run median(int repeats) {
    List<Run> runs = new ArrayList<>();
    while (runs.size() < repeats) {
      Run run = run();
      if (!run.succeeded()) {
        return run;
      }
      runs.add(run);
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    return runs.get(repeats / 2);
  }

  Run run() {
    return run(process -> {});
  }

  /** Runs once, and shows the process to a watcher every few milliseconds. */
  Run run(Consumer<Process> watcher) {
    try {
      Path output = Files.createTempFile("levee-benchmark", ".out");
      Path errors = Files.createTempFile("levee-benchmark", ".err");
      try {
        return run(watcher, output, errors);
      } finally {
        Files.delete(output);
        Files.delete(errors);
      }
    } catch (IOException failure) {
      return Run.notStarted(String.valueOf(failure.getMessage()));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Run.notStarted("interrupted");
    }
  }

  private Run run(Consumer<Process> watcher, Path output, Path errors)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(output.toFile()).redirectError(errors.toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    // These would keep NumPy from the best kernels for the processor.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    long start = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    try {
      while (!process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - start > limit.toNanos()) {
          return new Run(-1, 1e-9 * limit.toNanos(), peak, "", "out of time");
        }
        peak = Math.max(peak, peakBytes(process));
        watcher.accept(process);
      }
      double seconds = 1e-9 * (System.nanoTime() - start);
      return new Run(process.exitValue(), seconds, peak, text(output), text(errors));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Returns the most resident memory so far, or 0 where the system does not tell. */
  private static long peakBytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException unknown) {
      return 0;
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
