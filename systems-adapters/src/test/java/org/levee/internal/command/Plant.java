package org.levee.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.levee.internal.Requests.variable;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.levee.internal.Requests;
import org.levee.spi.DynamicalSystem;

/** The test simulator {@code plant.py} in a folder, and the traces that it leaves there. */
record Plant(Path folder) {
  static final Path FIXTURES = Path.of("src/test/resources/command").toAbsolutePath();

  static void require(String program) {
    assumeTrue(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .anyMatch(entry -> Files.isExecutable(Path.of(entry, program))),
        program + " is not installed");
  }

  DynamicalSystem open(Map<String, ?> options, String... arguments) {
    require("python3");
    List<String> command = new ArrayList<>(List.of(Python.PATH, "-S", FIXTURES + "/plant.py"));
    command.addAll(List.of(arguments));
    return open(command, options);
  }

  DynamicalSystem open(List<String> command, Map<String, ?> options) {
    Map<String, Object> section = new HashMap<>(options);
    section.put("command", command);
    return Requests.create(
        "command",
        List.of(variable("x", -1, 1), variable("y", -1, 1)),
        List.of(variable("u", -1, 1)),
        section,
        folder);
  }

  static double[] ask(DynamicalSystem system, double x, double y, double u) {
    return system.step(new double[] {x, y}, new double[] {u});
  }

  List<String> requests() throws IOException {
    return lines("requests");
  }

  List<String> processes() throws IOException {
    return lines("processes");
  }

  /** A dead process that nobody has reaped yet has no command. */
  void assertAllEnded() throws IOException {
    assertThat(processes())
        .isNotEmpty()
        .noneMatch(
            id ->
                ProcessHandle.of(Long.parseLong(id)).flatMap(p -> p.info().command()).isPresent());
  }

  private List<String> lines(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  /** The interpreter itself: a version manager's wrapper would take most of these tests' time. */
  private static final class Python {
    static final String PATH = find();

    private static String find() {
      try {
        Process python =
            new ProcessBuilder("python3", "-c", "import sys; print(sys.executable)").start();
        return new String(python.getInputStream().readAllBytes(), UTF_8).strip();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
