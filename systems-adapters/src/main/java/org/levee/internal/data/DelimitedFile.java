package org.levee.internal.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.levee.internal.textfile.TextFiles;
import org.levee.spi.InputException;

/** A delimited file, streamed cell by cell, so that even a row may have millions. */
final class DelimitedFile implements TableFile {
  private static final int HEAD_CHARS = 1 << 18;
  private static final int LONGEST_CELL = 1 << 20;
  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("[\\r\\n][^\\r\\n]{0,200}?\\d[,;\\t|] ?[-+.]?\\d");

  private final Path path;
  private final BufferedReader reader;
  private final String head;

  DelimitedFile(Path path) {
    this.path = path;
    this.reader = new BufferedReader(TextFiles.open(path), HEAD_CHARS + 1);
    try {
      reader.mark(HEAD_CHARS + 1);
      CharBuffer start = CharBuffer.allocate(HEAD_CHARS);
      while (start.hasRemaining() && reader.read(start) >= 0) {
        // One read may return less than there is.
      }
      reader.reset();
      head = start.flip().toString();
    } catch (IOException failure) {
      close();
      throw TextFiles.unreadable(path, failure);
    }
  }

  /** Returns the start of the text, from which to tell its form. */
  String head() {
    return head;
  }

  @Override
  public void preview(char separator, Listener listener) {
    try {
      split(new StringReader(head), separator, new Handler(separator, listener));
    } catch (CsvParseException wrongGuess) {
      // The full reading reports what is really wrong.
    }
  }

  @Override
  public void read(char separator, Listener listener) {
    Handler handler = new Handler(separator, listener);
    try {
      split(reader, separator, handler);
    } catch (UncheckedIOException failure) {
      throw TextFiles.unreadable(path, new IOException(failure.getMessage(), failure));
    } catch (CsvParseException failure) {
      // The parser wraps whatever the listener throws.
      if (failure.getCause() instanceof RuntimeException cause
          && !(cause instanceof CsvParseException)) {
        throw cause;
      }
      throw strayQuote(handler.line());
    }
  }

  @Override
  public String rowWords() {
    return "line";
  }

  @Override
  public String place(long line, long column) {
    return path + ", line " + line + ", column " + (column + 1);
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException failure) {
      throw TextFiles.unreadable(path, failure);
    }
  }

  // Without the deprecated option, a title that opens with a quoted word would be an error.
  @SuppressWarnings("removal")
  private static void split(Reader text, char separator, Handler handler) {
    CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowExtraCharsAfterClosingQuote(true)
        .allowUnclosedQuote(false)
        .maxBufferSize(LONGEST_CELL)
        .build(handler, text)
        .forEach(handler.listener::endRow);
  }

  private InputException strayQuote(long line) {
    return error(
        line,
        "a cell here has no end, or its quote runs over the rows below",
        "Close or remove the quote.");
  }

  /** Strips spaces of all kinds, the byte-order mark of a joined file, and the end mark of DOS. */
  private static String stripped(char[] text, int from, int to) {
    while (from < to && isPadding(text[from])) {
      from++;
    }
    while (from < to && isPadding(text[to - 1])) {
      to--;
    }
    // Quotes that follow padding are left in place by the parser.
    boolean quoted = to - from > 1 && text[from] == '"' && text[to - 1] == '"';
    return quoted
        ? new String(text, from + 1, to - from - 2).strip()
        : new String(text, from, to - from);
  }

  private static boolean isPadding(char c) {
    return (c <= ' ' || c > '~')
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || c == '\uFEFF'
            || c == '\u200B'
            || c == '\u001A');
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Long> {
    private final char separator;
    private final Listener listener;

    Handler(char separator, Listener listener) {
      this.separator = separator;
      this.listener = listener;
    }

    long line() {
      return getStartingLineNumber();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      String text = stripped(buffer, offset, offset + length);
      if (quoted
          && (text.contains("\n") || text.contains("\r"))
          && SWALLOWED_ROW.matcher(text).find()) {
        throw strayQuote(line());
      }
      if (separator != SPACES || quoted || !text.isEmpty()) {
        listener.cell(line(), text);
      }
    }

    @Override
    protected Long buildRecord() {
      return line();
    }
  }
}
