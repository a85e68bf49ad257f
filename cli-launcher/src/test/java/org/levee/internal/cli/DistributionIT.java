package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked in a folder with a space in its name. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class DistributionIT {
  private static final String VERSION = System.getProperty("levee.version");

  @TempDir Path temporary;
  private Path folder;
  private Path home;
  private Path room;

  @BeforeEach
  void unpack() throws IOException, InterruptedException {
    folder = Files.createDirectory(temporary.resolve("my tools"));
    home = folder.resolve("levee-" + VERSION);
    room = home.resolve("systems-examples/problems/room.yaml");
    Path archive = Path.of("target", "levee-" + VERSION + ".tar.gz").toAbsolutePath();
    Outcome.process(folder, Map.of(), "tar", "xzf", archive).expect(0);
  }

  @Test
  void certifiesTheRoomThroughALinkInAnyLocale() throws IOException, InterruptedException {
    Files.createSymbolicLink(folder.resolve("levee"), folder.relativize(home.resolve("bin/levee")));
    String script =
        "f=$(printf 'K\\303\\274che.yaml'); ./levee init room > $f && ./levee synth $f && rm $f";
    Outcome run =
        Outcome.process(
            folder,
            Map.of("LC_ALL", "C", "JAVA_OPTS", "-Xmx256m -Duser.language=de"),
            "sh",
            "-c",
            script);

    assertThat(run.expect(0)).contains("room: certified", "confidence 0.95");
    assertThat(run.err()).isEmpty();
    assertThat(home.resolve("bin/levee.cmd")).content().contains("\r\n");
  }

  @Test
  void worksWithoutJOptimizerAndWithAStaleClassArchive() throws IOException, InterruptedException {
    Outcome.process(folder, Map.of(), home.resolve("bin/levee-warm-up")).expect(0);
    Outcome.process(
            home.resolve("lib"),
            Map.of(),
            "sh",
            "-c",
            "rm *joptimizer* csparsej* colt* concurrent*")
        .expect(0);
    Outcome run = levee("synth", room, "--json");

    assertThat(home.resolve("lib/levee.jsa")).exists();
    assertThat(run.expect(0)).startsWith("{");
    assertThat(run.err()).isEmpty();
    levee("synth", room, "--solver", "joptimizer").expectError(2, "ojalgo");
  }

  @ParameterizedTest
  @ValueSource(strings = {"joptimizer", "colt"})
  void aMissingLibraryStopsOnlyItsOwnSolver(String jar) throws IOException, InterruptedException {
    Outcome.process(home.resolve("lib"), Map.of(), "sh", "-c", "rm " + jar + "-*").expect(0);

    assertThat(levee("synth", room).expect(0)).contains("room: certified");
    levee("synth", room, "--solver", "joptimizer").expectError(2, "lacks", "NOTICE.txt", "ojalgo");
  }

  @Test
  void theNoticeNamesEveryJar() throws IOException {
    String notice = Files.readString(home.resolve("NOTICE.txt"));

    assertThat(home.resolve("LICENSE")).exists();
    assertThat(home.resolve("lib").toFile().list())
        .isNotEmpty()
        .allSatisfy(jar -> assertThat(notice).contains(jar.replaceFirst("-\\d.*", "")));
  }

  @Test
  void theJarsAreNamedModulesThatShareNoPackage() throws IOException, InterruptedException {
    String java = "\"$JAVA_HOME/bin/java\" -p lib --add-modules ALL-MODULE-PATH --list-modules";

    assertThat(Outcome.process(home, Map.of(), "sh", "-c", java).expect(0).lines())
        .filteredOn(module -> module.contains("-" + VERSION + ".jar"))
        .isNotEmpty()
        .allMatch(module -> module.startsWith("org.levee"));
  }

  @Test
  void anInterruptLeavesAnEarlierFileAndNoOther() throws IOException, InterruptedException {
    Path work = Files.createDirectory(folder.resolve("work"));
    Path earlier = Files.writeString(work.resolve("c.json"), "earlier");
    // The simulator interrupts Levee, which is its parent, and never answers.
    Files.writeString(
        work.resolve("p.yaml"),
        """
        states: {x: [-1, 1]}
        system: {command: [sh, -c, 'read request; kill -TERM $PPID; cat >/dev/null']}
        property: {initial: {x: [-0.2, 0.2]}}
        """);

    assertThat(levee("verify", work.resolve("p.yaml"), "--out", earlier).expect(128 + 15))
        .isEmpty();
    assertThat(earlier).hasContent("earlier");
    assertThat(work.toFile().list()).containsExactlyInAnyOrder("c.json", "p.yaml");
  }

  @Test
  void theExamplePluginBuildsAgainstCoreAndLoads() throws IOException, InterruptedException {
    Path project = folder.resolve("plugin");
    Outcome.process(folder, Map.of(), "cp", "-R", home.resolve("docs/example-plugin"), project)
        .expect(0);
    Path maven = Path.of(System.getProperty("maven.home"), "bin", "mvn");
    Outcome.process(project, Map.of(), maven, "-B", "-q", "-s", privateRepository(), "package")
        .expect(0);
    Path problem = project.resolve("tank.yaml");

    levee("synth", problem).expectError(2, "unknown name 'leaky-tank'");
    assertThat(levee("synth", problem, "--plugins", project.resolve("target")).expect(0))
        .contains("tank: certified");
    Files.copy(project.resolve("target/leaky-tank-1.0.jar"), home.resolve("plugins/tank.jar"));
    assertThat(levee("plugins").expect(0)).contains("leaky-tank");
  }

  /** Returns settings for a new repository that holds core, and reads all else from the user's. */
  private Path privateRepository() throws IOException {
    Path repository = temporary.resolve("repository");
    Map<String, Path> artifacts =
        Map.of(
            "levee/%s/levee-%s.pom",
            Path.of("../pom.xml"),
            "core/%s/core-%s.pom",
            Path.of("../core/pom.xml"),
            "core/%s/core-%s-tests.jar",
            Path.of("../core/target/core-" + VERSION + "-tests.jar"),
            "core/%s/core-%s.jar",
            home.resolve("lib/core-" + VERSION + ".jar"));
    for (Map.Entry<String, Path> artifact : artifacts.entrySet()) {
      Path copy = repository.resolve("org/levee/" + artifact.getKey().replace("%s", VERSION));
      Files.createDirectories(copy.getParent());
      Files.copy(artifact.getValue(), copy);
    }
    return Files.writeString(
        temporary.resolve("settings.xml"),
        """
        <settings>
          <localRepository>%s</localRepository>
          <mirrors><mirror><id>user</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
        </settings>
        """
            .formatted(repository, Path.of(System.getProperty("maven.repository")).toUri()));
  }

  private Outcome levee(Object... arguments) throws IOException, InterruptedException {
    return Outcome.process(
        folder,
        Map.of(),
        Stream.concat(Stream.of(home.resolve("bin/levee")), Arrays.stream(arguments)).toArray());
  }

  // Release 1.0.0 made this certificate with the processor's own exp, which differs in its last
  // bit.
  @Test
  void aCertificateChecksWithAnotherProcessorsFunctions() throws IOException, InterruptedException {
    Path certificate =
        Path.of("../systems-examples/src/test/resources/format-1/certified-constant.json")
            .toAbsolutePath();
    for (String sign : List.of("+", "-")) {
      String options =
          "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:"
              + sign
              + "UseLibmIntrinsic";
      Outcome.process(
              folder, Map.of("JAVA_OPTS", options), home.resolve("bin/levee"), "check", certificate)
          .expect(0);
    }
  }
}
