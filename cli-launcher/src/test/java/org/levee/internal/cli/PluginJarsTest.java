package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.cli.Outcome.levee;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

public class PluginJarsTest {
  @TempDir Path folder;

  /** A bound that fails in the way that its sample count chooses. */
  public static class Faulty implements ConfidenceBound {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public String description() {
      return "Always fails";
    }

    @Override
    public double epsilon(ScenarioCounts counts, double beta) {
      if (counts.samples() == 1) {
        throw new OutOfMemoryError();
      }
      throw new IllegalStateException("a fault");
    }

    @Override
    public Set<Count> uses() {
      return Set.of(Count.SAMPLES);
    }
  }

  /** A bound with the name of the default. */
  public static final class Namesake extends Faulty {
    @Override
    public String name() {
      return "joint";
    }
  }

  @Test
  void aFailureInAPluginIsExitThree() throws IOException {
    offer(Faulty.class.getName());

    assertThat(levee("--plugins", folder, "plugins", "--plugins", folder).expect(0))
        .contains("Always fails");
    levee("epsilon", "--plugins", folder, "--bound", "faulty", "--samples", 1)
        .expectError(3, "out of memory", "-Xmx");
    levee("epsilon", "--plugins", folder, "--bound", "faulty", "--samples", 2)
        .expectError(3, "a fault", "--debug");
    assertThat(
            levee("epsilon", "--plugins", folder, "--bound", "faulty", "--samples", 2, "--debug")
                .err())
        .contains("\tat ");
  }

  @Test
  void aClashNamesBothPlugins() throws IOException {
    offer(Namesake.class.getName());

    levee("plugins", "--plugins", folder).expectError(2, "'joint' is taken by both", "Namesake");
  }

  @Test
  void aMissingClassIsNamed() throws IOException {
    offer("com.example.Absent");

    levee("plugins", "--plugins", folder).expectError(2, "com.example.Absent");
  }

  @Test
  void aBrokenJarIsNamed() throws IOException {
    Files.writeString(folder.resolve("half.jar"), "PK");

    levee("plugins", "--plugins", folder).expectError(2, "half.jar", "cannot be opened");
  }

  @Test
  void twoVersionsOfOnePluginClash() throws IOException {
    offer(Faulty.class.getName());
    Files.copy(folder.resolve("plugin.jar"), folder.resolve("plugin-2.jar"));

    levee("plugins", "--plugins", folder).expectError(2, "plugin.jar", "plugin-2.jar", "Faulty");
  }

  private void offer(String provider) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + ConfidenceBound.class.getName()));
      jar.write(provider.getBytes(UTF_8));
    }
  }
}
