package org.levee.internal.textfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.InputException;

class TextFilesTest {
  private static final String TEXT = "température;coût (€)\r\n22,5;3 °C é";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutAMark(String charset) throws IOException {
    for (String text :
        List.of(TEXT + " 温度 𝑥", "x", "a: 1\n".repeat(30_000) + "𝑥€".repeat(30_000))) {
      assertReadsAs(text, text.getBytes(Charset.forName(charset)));
      assertReadsAs(text, ("\uFEFF" + text).getBytes(Charset.forName(charset)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4092, 69_627, 1_000_000})
  void readsTheWindowsCodePageHoweverLateItShows(int plainBytes) throws IOException {
    String text = "1".repeat(plainBytes) + TEXT;
    assertReadsAs(text, text.getBytes(Charset.forName("windows-1252")));
  }

  @Test
  void readsAnEmptyFile() throws IOException {
    assertReadsAs("", new byte[0]);
  }

  @Test
  void namesTheKindOfABinaryFile() throws IOException {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    var kinds =
        Map.of(
            "PK\3\4", "spreadsheet",
            "\320\317\21\340", "spreadsheet",
            "MATLAB 5.0 MAT-file", ".mat file",
            "\37\213", "gzip",
            "", "binary data");
    for (var kind : kinds.entrySet()) {
      Path file = write((kind.getKey() + new String(noise, ISO_8859_1)).getBytes(ISO_8859_1));
      assertThatThrownBy(() -> TextFiles.read(file, 100))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(kind.getValue());
      assertThatThrownBy(() -> TextFiles.open(file)).hasMessageContaining(kind.getValue());
    }
  }

  @Test
  void refusesAFilePastTheLimit() throws IOException {
    Path file = write("12345".getBytes(UTF_8));
    assertThat(TextFiles.read(file, 5)).isEqualTo("12345");
    assertThatThrownBy(() -> TextFiles.read(file, 4)).hasMessageContaining("larger than 4 bytes");
  }

  @Test
  void tellsAMissingFileFromAFolder() {
    assertThatThrownBy(() -> TextFiles.open(folder.resolve("absent.csv")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.csv: there is no such file");
    assertThatThrownBy(() -> TextFiles.read(folder, 10)).hasMessageContaining("is a folder");
  }

  private void assertReadsAs(String expected, byte[] bytes) throws IOException {
    Path file = write(bytes);
    assertThat(TextFiles.read(file, Long.MAX_VALUE)).isEqualTo(expected);
    StringWriter streamed = new StringWriter();
    try (Reader reader = TextFiles.open(file)) {
      reader.transferTo(streamed);
    }
    assertThat(streamed.toString()).isEqualTo(expected);
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file"), bytes);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 0", "windows-1252, 1"})
  void aGuessedCodePageIsReportedOnceHoweverLate(String charset, int reports) throws IOException {
    byte[] bytes = ("x".repeat(100_000) + "Küche, Café").getBytes(Charset.forName(charset));
    AtomicInteger count = new AtomicInteger();
    new Utf8OrWindowsReader(new ByteArrayInputStream(bytes), count::incrementAndGet)
        .transferTo(Writer.nullWriter());
    assertThat(count).hasValue(reports);
  }
}
