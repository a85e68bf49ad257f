package org.levee.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.data.BinaryFiles.integers;
import static org.levee.internal.data.BinaryFiles.part;
import static org.levee.internal.data.BinaryFiles.text;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.InputException;

/** Binary logs that are broken, too large or of another format give an input error, and quickly. */
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("levee.damage.trials", 150);
  private static final String SHEET = "xl/worksheets/sheet2.xml";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"records.npy", "vectors.npz", "struct.mat", "titled.xlsx"})
  void aFileThatIsCutShortIsRefused(String name) throws IOException {
    byte[] whole = BinaryFiles.fixture(name);
    for (int length = whole.length - 1; length > 0; length -= 1 + whole.length / TRIALS) {
      assertRefused(Arrays.copyOf(whole, length), "log");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "records.npy, false",
    "vectors.mat, false",
    "two-runs.mat#second, false",
    "vectors.npz, true",
    "struct.mat, true",
    "titled.xlsx, true"
  })
  void aChangedByteIsAnInputErrorOrUnderAChecksumChangesNothing(String name, boolean checksum)
      throws IOException {
    String file = name.split("#", 2)[0];
    BinaryFiles files = new BinaryFiles(folder);
    double[][] expected = read(files.copy(name));
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] bytes = BinaryFiles.fixture(file);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      files.write(file, bytes);
      try {
        double[][] found = read(name);
        assertThat(!checksum || Arrays.deepEquals(found, expected)).isTrue();
      } catch (InputException refusal) {
        assertThat(refusal.remedy()).isNotEmpty();
      }
    }
  }

  @Test
  void kindredFormatsAreRefusedWithTheRemedy() throws IOException {
    assertRefused("MATLAB 7.3 MAT-file".getBytes(ISO_8859_1), "version 7.3", "'-v7'");
    assertRefused("# Created by Octave 7\n".getBytes(ISO_8859_1), "Octave's own", "'-v7'");
    assertRefused("\320\317\21\340\241\261".getBytes(ISO_8859_1), ".xls", "Save it as .xlsx");
    assertRefused("\200\4\225".getBytes(ISO_8859_1), "pickle", "numpy.savez");
    byte[] none = {};
    assertRefused(BinaryFiles.zip(Map.of("mimetype", none, "content.xml", none)), ".ods", ".xlsx");
    assertRefused(BinaryFiles.zip(Map.of("log.csv", none)), "zip archive", "Unpack it");
  }

  @Test
  void aSecondArrayInOneFileIsNotPassedOver() throws IOException {
    assertRefused(BinaryFiles.npy("|u1", "(2,)", "0102 03"), "more data follow the array");
  }

  @Test
  void aFilePastTheLimitIsRefused() throws IOException {
    String name = new BinaryFiles(folder).copy("matrix.npy");
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(1_000_000_001);
    }

    assertThatThrownBy(() -> read(name)).hasMessageContaining("limit of 1,000,000,000");
  }

  @Test
  void statedSizesAreJudgedBeforeAnythingIsRead() throws IOException {
    assertRefused(BinaryFiles.npy("|u1", "(10001, 10000)", ""), "limit of 100,000,000 cells");
    assertRefused(BinaryFiles.npy("<f8", "(1000000,)", "00"), "need 8,000,000 bytes");
    assertRefused(BinaryFiles.mat(array(6, 100_000, 100_000)), "limit of 100,000,000 cells");
    assertRefused(
        BinaryFiles.mat(array(2, 2_000_000, 1, part(5, integers(2)), text("a\0"))),
        "limit of 1,000,000 variables");
    for (String name : new String[] {"vectors.npz", "titled.xlsx"}) {
      assertRefused(withStatedSize(name, 1_000_000_001), "limit of 1,000,000,000 bytes");
      assertRefused(withStatedSize(name, 130), "cut short or damaged");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "r=\"C5\", r=\"ZZZZZZ5\", past the last column",
    "t=\"n\"><v>0.25, t=\"s\"><v>2000000000, past the last shared text",
    "<row r=\"5\", <row r=\"4\", row 5: the file is cut short or damaged",
    "</sheetData>, </sheet>, cut short or damaged"
  })
  void aMalformedSheetIsRefused(String sound, String broken, String message) throws IOException {
    assertRefused(
        BinaryFiles.edited("titled.xlsx", SHEET, xml -> xml.replace(sound, broken)), message);
  }

  @Test
  void noEntityIsResolved() throws IOException {
    Path value = Files.writeString(folder.resolve("value.txt"), "5");
    for (String definition : new String[] {"\"5\"", "SYSTEM \"" + value.toUri() + "\""}) {
      String declaration = "<!DOCTYPE worksheet [<!ENTITY e " + definition + ">]><worksheet";
      assertRefused(
          BinaryFiles.edited(
              "titled.xlsx",
              SHEET,
              xml -> xml.replace("<worksheet", declaration).replace("<v>0.25", "<v>0.2&e;")),
          "cut short or damaged");
    }
  }

  private static byte[] array(int kind, int rows, int columns, byte[]... content) {
    byte[][] parts = new byte[3 + content.length][];
    parts[0] = part(6, integers(kind, 0));
    parts[1] = part(5, integers(rows, columns));
    parts[2] = text("x");
    System.arraycopy(content, 0, parts, 3, content.length);
    return part(14, parts);
  }

  /** Rewrites the unpacked size of the first entry, in the list of contents. */
  private static byte[] withStatedSize(String name, int size) throws IOException {
    byte[] bytes = BinaryFiles.fixture(name);
    int entry = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, size);
    return bytes;
  }

  private void assertRefused(byte[] content, String... parts) throws IOException {
    String name = new BinaryFiles(folder).write("log", content);
    assertThatThrownBy(() -> read(name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private double[][] read(String name) {
    return Logs.transitions(new Logs(folder).open(Map.of("data", name)));
  }
}
