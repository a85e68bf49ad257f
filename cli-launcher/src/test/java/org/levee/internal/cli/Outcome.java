package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a command printed and returned. */
record Outcome(int code, String out, String err) {
  /** Runs Levee in this process. */
  static Outcome levee(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(out, new PrintStream(err, true, UTF_8), false);
    int code =
        new Application(terminal, Optional.empty())
            .run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a program in a folder. */
  static Outcome process(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("levee", ".out");
    Path err = Files.createTempFile("levee", ".err");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS"));
      builder.environment().putAll(environment);
      int code = builder.start().waitFor();
      // Whether a run lasts long enough to say so depends on the machine.
      return new Outcome(
          code,
          Files.readString(out),
          Files.readString(err).replaceAll("levee: still running after .*\\R", ""));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Checks the exit code, and returns what went to standard output. */
  String expect(int expected) {
    assertThat(code).as("exit code after:%n%s%s", out, err).isEqualTo(expected);
    return out;
  }

  /** Checks that it ended with this code and a message alone, which holds these parts. */
  void expectError(int expected, String... parts) {
    assertThat(expect(expected)).isEmpty();
    assertThat(err).startsWith("levee: ").contains(parts).doesNotContain("\tat ");
  }
}
