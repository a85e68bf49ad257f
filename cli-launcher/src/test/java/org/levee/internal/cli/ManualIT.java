package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Follows the README and the tutorial as a reader would, with the distribution that was just built.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ManualIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path HOME =
      Path.of("target", "distribution", "distribution").toAbsolutePath();
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
  private static final Pattern FILE_NAME = Pattern.compile("(?:#|//) (\\S+)\\n");
  private static final Pattern EXIT = Pattern.compile("# exits with (\\d)$");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"README.md, 1", "docs/tutorial.md, 11"})
  void everyCommandAndProgramRuns(String page, int expected)
      throws IOException, InterruptedException {
    assumeTrue(
        System.getenv("LEVEE_REQUIRE_TOOLS") != null || shell("command -v python3").code() == 0,
        "python3 is not installed");
    Files.createSymbolicLink(folder.resolve("levee"), HOME.resolve("bin/levee"));
    Files.createSymbolicLink(folder.resolve("systems-examples"), ROOT.resolve("systems-examples"));
    int ran = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
      Matcher name = FILE_NAME.matcher(block.group(2));
      if (block.group(1).equals("sh")) {
        // The test command is the one that is running.
        for (String line :
            block.group(2).lines().filter(command -> !command.startsWith("mvn ")).toList()) {
          Matcher exit = EXIT.matcher(line);
          shell(line).expect(exit.find() ? Integer.parseInt(exit.group(1)) : 0);
          ran++;
        }
      } else if (name.lookingAt()) {
        Files.writeString(folder.resolve(name.group(1)), block.group(2));
        if (block.group(1).equals("java")) {
          shell("\"$JAVA_HOME/bin/java\" -cp \"$LEVEE_HOME/lib/*\" " + name.group(1)).expect(0);
          ran++;
        }
      }
    }
    assertThat(ran).isEqualTo(expected);
  }

  @Test
  void everyLinkBetweenPagesLeadsToAFile() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.filter(Files::isRegularFile).forEach(pages::add);
    }
    for (Path page : pages) {
      Pattern.compile("\\]\\((?!https?:)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  private Outcome shell(String command) throws IOException, InterruptedException {
    return Outcome.process(
        folder,
        Map.of(
            "LEVEE_HOME",
            HOME.toString(),
            "PATH",
            HOME.resolve("bin") + ":" + System.getenv("PATH")),
        "sh",
        "-c",
        command);
  }
}
