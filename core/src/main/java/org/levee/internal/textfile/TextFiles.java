package org.levee.internal.textfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;
import org.slf4j.LoggerFactory;

/**
 * Decodes the text files that users give: UTF-8, UTF-16 and UTF-32, with or without a byte-order
 * mark, and the Western Windows code page. The mark is dropped; line ends are left as they are.
 */
public final class TextFiles {
  private static final int HEAD_BYTES = 4096;
  private static final String UTF_8_MARK = "\357\273\277";
  // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("PK\3\4", "a spreadsheet or a zip archive", "Save it as CSV."),
          new Signature("\320\317\21\340", "a spreadsheet", "Save it as CSV."),
          new Signature("MATLAB 5.0 MAT", "a MATLAB .mat file", "Export it with writetable."),
          new Signature("MATLAB 7.3 MAT", "a MATLAB .mat file", "Export it with writetable."),
          new Signature("\211HDF", "an HDF5 file", "Export it as CSV."),
          new Signature("\223NUMPY", "a NumPy array", "Export it with numpy.savetxt."),
          new Signature("PAR1\25", "a Parquet file", "Export it as CSV."),
          new Signature("\37\213", "compressed with gzip", "Unpack it."),
          new Signature("%PDF-", "a PDF document", "Give a plain text file."),
          new Signature("{\\rtf", "in rich text format", "Save it as plain text."));

  private record Signature(String start, String kind, String remedy) {}

  private TextFiles() {}

  /**
   * Returns the text of a file.
   *
   * @throws InputException if it is missing, unreadable, not text, or longer than the limit
   */
  public static String read(Path file, long mostBytes) {
    try (InputStream stream = Files.newInputStream(file)) {
      int limit = (int) Math.min(mostBytes, Integer.MAX_VALUE - 16);
      byte[] bytes = stream.readNBytes(limit + 1);
      Reader reader = decode(file, new ByteArrayInputStream(bytes));
      if (bytes.length > limit) {
        throw new InputException(
            file.toString(),
            "the file is larger than " + Figures.count(limit) + " bytes",
            "Check that this is the file you meant.");
      }
      StringWriter text = new StringWriter(bytes.length);
      reader.transferTo(text);
      return text.toString();
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /**
   * Opens a file of any length, for the caller to close.
   *
   * @throws InputException if it is missing, unreadable or not text
   */
  public static Reader open(Path file) {
    try {
      InputStream stream = Files.newInputStream(file);
      try {
        return decode(file, stream);
      } catch (IOException | InputException failure) {
        stream.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** Returns the error for a file that could not be read, for the caller to throw. */
  public static InputException unreadable(Path file, IOException failure) {
    String place = file.toString();
    if (failure instanceof NoSuchFileException) {
      return new InputException(place, "there is no such file", "Check the name and the folder.");
    }
    if (Files.isDirectory(file)) {
      return new InputException(place, "this is a folder", "Name a file in it.");
    }
    String reason =
        failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return new InputException(
        place,
        "the file cannot be read (" + reason + ")",
        "Check its permissions, and that no other program holds it.");
  }

  private static Reader decode(Path file, InputStream stream) throws IOException {
    byte[] head = stream.readNBytes(HEAD_BYTES);
    String bytes = new String(head, ISO_8859_1);
    for (Signature signature : SIGNATURES) {
      if (bytes.startsWith(signature.start)) {
        throw new InputException(
            file.toString(), "this file is " + signature.kind + ", not text", signature.remedy);
      }
    }
    for (Charset charset : WIDE) {
      String mark = new String("\uFEFF".getBytes(charset), ISO_8859_1);
      if (bytes.startsWith(mark)) {
        return new InputStreamReader(rest(head, mark.length(), stream), charset);
      }
    }
    // ASCII characters have zero bytes in the wide encodings, and no text has them otherwise.
    if (bytes.indexOf(0) < 0 && isText(bytes)) {
      int skipped = bytes.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : 0;
      return new Utf8OrWindowsReader(rest(head, skipped, stream), () -> warnOfGuess(file));
    }
    for (Charset charset : WIDE) {
      String text = new String(head, charset);
      if (isText(text) && 4 * text.chars().filter(c -> c < 128).count() > text.length()) {
        return new InputStreamReader(rest(head, 0, stream), charset);
      }
    }
    throw new InputException(
        file.toString(), "this file holds binary data, not text", "Save it as text, in UTF-8.");
  }

  /** Bytes do not tell one code page from another, and a wrong guess garbles names and labels. */
  private static void warnOfGuess(Path file) {
    LoggerFactory.getLogger(TextFiles.class)
        .warn(
            "{} is not UTF-8, so it is read as Windows-1252 (Western European). Letters of another"
                + " code page will be misread. To avoid that, save it as UTF-8.",
            file);
  }

  /** One stray control character in a hundred is borne, such as the end mark of DOS. */
  private static boolean isText(String text) {
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return text.indexOf(0) < 0 && controls <= 1 + text.length() / 100;
  }

  private static InputStream rest(byte[] head, int skipped, InputStream tail) {
    return new SequenceInputStream(
        new ByteArrayInputStream(head, skipped, head.length - skipped), tail);
  }
}
