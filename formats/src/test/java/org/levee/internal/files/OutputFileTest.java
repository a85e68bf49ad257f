package org.levee.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.levee.spi.InputException;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void replacesAFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("c.json"), "an earlier, longer text");
    OutputFile.prepare(file, List.of()).write(out -> out.write("λ"));

    assertThat(Files.readString(file)).isEqualTo("λ");
    assertThat(folder.toFile().list()).containsExactly("c.json");
  }

  @Test
  void aFullDiskLeavesTheEarlierFileWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("c.json"), "earlier");
    OutputFile.Content failing =
        out -> {
          out.write("x".repeat(100_000));
          assertThat(file).hasContent("earlier");
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> OutputFile.prepare(file, List.of()).write(failing))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No space left");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("c.json");
  }

  @Test
  void findsABadPlaceBeforehand() throws IOException {
    Path problem = Files.writeString(folder.resolve("p.yaml"), "mine");

    assertThatThrownBy(() -> OutputFile.prepare(folder, List.of()))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> OutputFile.prepare(folder.resolve("no/c.json"), List.of()))
        .hasMessageContaining("folder does not exist");
    assertThatThrownBy(() -> OutputFile.prepare(folder.resolve("c".repeat(300)), List.of()))
        .hasMessageContaining("cannot be written");
    assertThatThrownBy(() -> OutputFile.prepare(folder.resolve("./p.yaml"), List.of(problem)))
        .hasMessageContaining("also uses that file");
    assertThat(folder.toFile().list()).containsExactly("p.yaml");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void keepsLinksAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("c.json"), "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("latest.json"), Path.of("c.json"));
    OutputFile.prepare(link, List.of()).write(out -> out.write("later"));

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("later");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThatThrownBy(() -> OutputFile.prepare(link, List.of(file)))
        .hasMessageContaining("also uses that file");
  }
}
