package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One run of a built launcher, with its streams in files. */
record Launch(Process process, Path output, Path errors) implements AutoCloseable {
  static final String TWO_EXECUTORS = "local-cluster[2,1,1024]";
  static final String TWO_THREADS = "local[2]";

  private static final Path PLAIN =
      Path.of("../cli-launcher/target/distribution/distribution/bin/levee");
  private static final Path SPARK = Path.of("target/levee-spark/bin/levee-spark");

  record Outcome(int exit, String output, String errors) {}

  /** Runs {@code synth} from the distribution that has no Spark. */
  static Outcome plain(Path problem, Object... options) throws Exception {
    try (Launch launch = start(PLAIN, problem, List.of(options))) {
      return launch.await();
    }
  }

  static Outcome spark(String master, Path problem, Object... options) throws Exception {
    try (Launch launch = startSpark(master, problem, options)) {
      return launch.await();
    }
  }

  static Launch startSpark(String master, Path problem, Object... options) throws IOException {
    List<Object> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("--engine", "spark", "--master", master));
    return start(SPARK, problem, all);
  }

  Outcome await() throws Exception {
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the run ends").isTrue();
    // On a busy machine Spark remarks that its executors are slow to start, and Levee that it still
    // runs.
    String told =
        Files.readString(errors)
            .replaceAll("(WARN Initial job has not|levee: still running after) .*\\R", "");
    return new Outcome(process.exitValue(), Files.readString(output), told);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private static Launch start(Path launcher, Path problem, List<Object> options)
      throws IOException {
    List<String> words =
        new ArrayList<>(List.of("sh", launcher.toString(), "synth", problem.toString(), "--json"));
    options.forEach(option -> words.add(option.toString()));
    Path output = Files.createTempFile(problem.getParent(), "run", ".out");
    Path errors = Files.createTempFile(problem.getParent(), "run", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(output.toFile()).redirectError(errors.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    // The first compiler tier alone starts sooner, and must give the same bytes.
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            launcher.equals(SPARK)
                ? "-Dspark.ui.enabled=false -XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
                    + " -Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"
                : "");
    return new Launch(builder.start(), output, errors);
  }
}
