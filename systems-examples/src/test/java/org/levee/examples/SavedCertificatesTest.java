package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.internal.export.Language;
import org.levee.internal.files.Certificates;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Result;
import org.levee.spi.InputException;

/**
 * Certificates saved in each format. Every later version must open, check and export them as they
 * are.
 */
class SavedCertificatesTest {

  static List<Path> certificates() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src", "test", "resources"))) {
      return files
          .filter(file -> file.getParent().getFileName().toString().startsWith("format-"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("certificates")
  void opensWholeAndChecksAndExports(Path file) {
    Result result = Certificates.read(file);
    assertThat(file.getFileName().toString()).startsWith(result.verdict().label());
    assertThat(file.getParent()).hasFileName("format-" + result.format());
    assertThat(Bench.json(result)).isEqualTo(Bench.text(file));
    Audit audit = new Bench().check(result);
    assertThat(audit.holds()).as("%s", audit.failures()).isEqualTo(result.verdict().claimsSafety());
    for (Language language :
        result.verdict().claimsSafety() ? List.of(Language.values()) : List.<Language>of()) {
      assertThat(language.export(result))
          .contains("controller", "barrier", result.problem().name());
    }
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    String newer =
        Bench.text(certificates().get(0)).replaceFirst("\"format\": 1", "\"format\": 99");
    assertThatThrownBy(() -> Certificates.parse(newer, "new.json"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("format", "99");
  }
}
