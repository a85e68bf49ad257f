package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Opens pages in headless Chromium. */
final class Chromium {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static final Pattern REQUEST = Pattern.compile("\"url\":\"((?:https?|wss?)://[^\"]*)\"");

  private Chromium() {}

  /**
   * What opening a page did.
   *
   * @param document the page as the browser built it
   * @param console the messages of the page's console
   * @param requests the addresses asked for on the page's behalf
   */
  record Visit(String document, List<String> console, List<String> requests) {}

  static Visit open(String html, Path folder) throws IOException, InterruptedException {
    Path page = Files.writeString(folder.resolve("page.html"), html);
    Path document = folder.resolve("document.html");
    Path log = folder.resolve("log.txt");
    Path network = folder.resolve("network.json");
    List<String> command =
        new ArrayList<>(
            List.of(
                program(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                // No name resolves, so not even the browser's own services reach another machine.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--log-net-log=" + network,
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(document.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
    return new Visit(
        Files.readString(document),
        Files.readAllLines(log).stream().filter(line -> line.contains(":CONSOLE")).toList(),
        // The log has an event on each line. Those of a local page are keyed by its scheme.
        Files.readAllLines(network).stream()
            .filter(event -> event.contains("\"network_isolation_key\":\"file://"))
            .flatMap(event -> REQUEST.matcher(event).results())
            .map(match -> match.group(1))
            .toList());
  }

  private static String program() {
    for (String name : NAMES) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        if (new File(folder, name).canExecute()) {
          return new File(folder, name).getPath();
        }
      }
    }
    assertThat(System.getenv("LEVEE_REQUIRE_TOOLS"))
        .as("Chromium is required, but is not on PATH")
        .isNull();
    return abort("Chromium is not installed");
  }
}
