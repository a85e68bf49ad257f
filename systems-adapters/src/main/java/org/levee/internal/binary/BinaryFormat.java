package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.levee.internal.textfile.TextFiles;
import org.levee.spi.InputException;

/** The binary formats that are read. A file's content tells its format, whatever its name. */
public enum BinaryFormat {
  MAT,
  NPY,
  NPZ,
  XLSX;

  private static final String SAVE_VERSION_7 = "Save it again with save('log.mat', '-v7').";
  private static final String SAVE_WORKBOOK = "Save it as .xlsx, with no password, or as CSV.";
  // Five whole numbers: the type, the rows, the columns, whether complex, and the name's length.
  private static final int VERSION_4_HEADER_BYTES = 20;
  // The type's four digits stand for byte order, zero, precision and kind.
  private static final String VERSION_4_TYPE = "[01]0[0-5][0-2]";
  private static final int LONGEST_NAME = 64;

  /**
   * Returns the format of a file, or nothing if it may be text.
   *
   * @throws InputException for a kindred format that is not read, or a file past the limits
   */
  public static Optional<BinaryFormat> of(Path file) {
    // A pipe can be read only once.
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] head = stream.readNBytes(VERSION_4_HEADER_BYTES);
      String start = new String(head, ISO_8859_1);
      refuseKindred(file, start, head);
      boolean zip = start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
      boolean mat = start.startsWith(MatFile.SIGNATURE);
      if (!zip && !mat && !start.startsWith(NpyFile.SIGNATURE)) {
        return Optional.empty();
      }
      Limits.requireFileBytes(file, Files.size(file));
      return Optional.of(zip ? ofArchive(file) : mat ? MAT : NPY);
    } catch (IOException failure) {
      throw TextFiles.unreadable(file, failure);
    }
  }

  private static void refuseKindred(Path file, String start, byte[] head) {
    if (start.startsWith("MATLAB 7.3 MAT")) {
      throw notRead(file, "a .mat file of version 7.3", SAVE_VERSION_7);
    }
    if (isVersion4(head, ByteOrder.LITTLE_ENDIAN) || isVersion4(head, ByteOrder.BIG_ENDIAN)) {
      throw notRead(file, "a .mat file of version 4", SAVE_VERSION_7);
    }
    if (start.startsWith("# Created by Octave") || start.startsWith("Octave-1-")) {
      throw notRead(file, "a file in Octave's own format", SAVE_VERSION_7);
    }
    if (start.startsWith("\320\317\21\340")) {
      throw notRead(file, "an .xls workbook or one with a password", SAVE_WORKBOOK);
    }
    if (head.length > 1 && start.charAt(0) == '\200' && head[1] >= 2 && head[1] <= 5) {
      throw notRead(file, "a Python pickle", "Save the arrays with numpy.savez, or as CSV.");
    }
  }

  /** Version 4 has no signature, but no text starts with these numbers. */
  private static boolean isVersion4(byte[] head, ByteOrder order) {
    if (head.length < VERSION_4_HEADER_BYTES) {
      return false;
    }
    int[] fields = new int[VERSION_4_HEADER_BYTES / Integer.BYTES];
    ByteBuffer.wrap(head).order(order).asIntBuffer().get(fields);
    return (fields[3] == 0 || fields[3] == 1)
        && fields[4] > 1
        && fields[4] <= LONGEST_NAME
        && "%04d".formatted(fields[0]).matches(VERSION_4_TYPE);
  }

  private static BinaryFormat ofArchive(Path file) {
    List<String> names;
    try (ZipArchive archive = new ZipArchive(file)) {
      names = archive.names();
    }
    if (names.contains("xl/workbook.bin")) {
      throw notRead(file, "an .xlsb workbook", SAVE_WORKBOOK);
    }
    if (names.contains("content.xml") && names.contains("mimetype")) {
      throw notRead(file, "an OpenDocument file, such as .ods", SAVE_WORKBOOK);
    }
    if (names.stream().anyMatch(name -> name.startsWith("xl/"))) {
      return XLSX;
    }
    if (names.stream().anyMatch(name -> name.endsWith(NpyFile.SUFFIX))) {
      return NPZ;
    }
    throw new InputException(
        file.toString(),
        "this zip archive is neither an .xlsx workbook nor an .npz file with arrays",
        "Unpack it, and name the log in it.");
  }

  private static InputException notRead(Path file, String kind, String remedy) {
    return new InputException(
        file.toString(), "this is " + kind + ", which Levee does not read", remedy);
  }
}
