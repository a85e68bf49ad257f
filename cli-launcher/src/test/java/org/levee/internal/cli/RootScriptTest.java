package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the script at the root builds. A stand-in for Maven counts the builds. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class RootScriptTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build | tee -a builds
      [ ! -f broken ] || exit 1
      bin=cli-launcher/target/distribution/distribution/bin
      mkdir -p $bin && : >$bin/levee-warm-up
      echo 'echo "$# $1"; exit 4' >$bin/levee && chmod +x $bin/levee
      """;

  @TempDir Path folder;
  private Path root;
  private Path source;

  @BeforeEach
  void layOutSources() throws IOException {
    root = folder.resolve("my clone");
    source =
        Files.writeString(
            Files.createDirectories(root.resolve("core/src/main")).resolve("A.java"), "");
    Files.copy(Path.of("../levee"), root.resolve("levee"));
    assertThat(Files.writeString(folder.resolve("mvn"), MAVEN).toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void twoAtOnceBuildOnceAndKeepStandardOutputClean() throws IOException, InterruptedException {
    assertThat(shell("sh 'my clone/levee' 'a b' & sh 'my clone/levee' 'a b'; wait").out())
        .isEqualTo("1 a b\n1 a b\n");
    assertThat(shell("cd 'my clone' && sh levee x y").expect(4)).isEqualTo("2 x\n");
    assertThat(root.resolve("builds")).hasContent("build");
  }

  @Test
  void aNewerSourceIsBuiltEvenAfterAKilledBuild() throws IOException, InterruptedException {
    shell("sh 'my clone/levee'").expect(4);
    shell("ln -s $$ 'my clone/cli-launcher/target/build.lock'").expect(0);
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
    shell("sh 'my clone/levee'").expect(4);

    assertThat(root.resolve("builds")).hasContent("build\nbuild");
  }

  @Test
  void aFailedBuildIsExitThreeAndIsTriedAgain() throws IOException, InterruptedException {
    Path broken = Files.createFile(root.resolve("broken"));

    assertThat(shell("sh 'my clone/levee'").expect(3)).isEmpty();
    Files.delete(broken);
    shell("sh 'my clone/levee'").expect(4);
  }

  @Test
  void withoutMavenTheWrapperBuilds() throws IOException, InterruptedException {
    Files.move(folder.resolve("mvn"), root.resolve("mvnw"));
    shell(
            "mkdir bin; for t in sh find mkdir ln rm cp mv tee chmod; do ln -s $(command -v $t) bin; done")
        .expect(0);

    shell("PATH=$PWD/bin sh 'my clone/levee'; code=$?; rm -r bin; exit $code").expect(4);
  }

  private Outcome shell(String script) throws IOException, InterruptedException {
    return Outcome.process(
        folder, Map.of("PATH", folder + ":" + System.getenv("PATH")), "sh", "-c", script);
  }
}
