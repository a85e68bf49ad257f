package org.levee.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.numbers.PagedArray;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One file of the three-file form: numbers alone, one sample a row or one variable a row. */
final class Matrix implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Matrix.class);
  private static final long HEAP_BYTES = 1 << 24;
  private static final Pattern NUMERIC_START = Pattern.compile("[\\h\"]*+[-+−]?[.,]?\\d");
  private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d +[-+−.\\d]");

  private final TableFile file;
  private final List<String> names;
  private final char separator;
  private final CellNumbers numbers;
  private final PagedArray values = new PagedArray(HEAP_BYTES);
  private final PagedArray lines = new PagedArray(HEAP_BYTES);
  private long rows;
  private long columns;

  private Matrix(TableFile file, List<String> names) {
    this.file = file;
    this.names = names;
    this.separator =
        file instanceof DelimitedFile text
            ? separator(text.head(), names.size())
            : BinaryTable.SEPARATOR;
    this.numbers = new CellNumbers(file, separator);
  }

  /** Reads the samples of some variables, for the caller to close. */
  static Matrix read(Path path, List<Variable> variables) {
    try (TableFile file = LogFile.at(path).matrix()) {
      Matrix matrix = new Matrix(file, variables.stream().map(Variable::name).toList());
      try {
        file.read(matrix.separator, matrix.new Filler());
        matrix.numbers.finish();
        matrix.requireShape();
        return matrix;
      } catch (RuntimeException failure) {
        matrix.close();
        throw failure;
      }
    }
  }

  long samples() {
    return hasSampleRows() ? rows : columns;
  }

  /** Writes a sample into an array from an offset, and returns the offset after it. */
  int copy(long sample, double[] target, int offset) {
    for (int i = 0; i < names.size(); i++) {
      target[offset + i] =
          values.getDouble(hasSampleRows() ? sample * columns + i : i * columns + sample);
    }
    return offset + names.size();
  }

  /** Returns what {@link #position} counts. */
  String sampleWord() {
    return hasSampleRows() ? file.rowWords() : "column";
  }

  long position(long sample) {
    return hasSampleRows() ? lines.get(sample) : sample + 1;
  }

  String summary() {
    return Figures.count(samples()) + " in " + file.path().getFileName();
  }

  @Override
  public void close() {
    values.close();
    lines.close();
  }

  private boolean hasSampleRows() {
    return columns == names.size();
  }

  private void requireShape() {
    String shape = "the file has " + rows + " row(s) of " + columns + " number(s)";
    if (rows != names.size() && columns != names.size()) {
      throw new InputException(
          file.path().toString(),
          shape,
          "Give one row, or one column, for each of " + String.join(", ", names) + ".");
    }
    if (rows == columns && rows > 1) {
      throw new InputException(
          file.path().toString(),
          shape + ", so a row may be a sample or a variable",
          "Log more samples, or use one file with a header.");
    }
  }

  /** Tells the separator from the first line of numbers. */
  private static char separator(String head, int variables) {
    List<String> numeric =
        head.lines().filter(line -> NUMERIC_START.matcher(line).lookingAt()).limit(2).toList();
    String line = numeric.isEmpty() ? "" : numeric.get(0).strip();
    for (char separator : List.of(';', '\t', '|')) {
      if (line.indexOf(separator) >= 0) {
        return separator;
      }
    }
    if (SPACED_NUMBERS.matcher(line).find()) {
      return TableFile.SPACES;
    }
    // One variable on several lines has one number on each, so its comma is a decimal mark.
    return variables == 1 && numeric.size() > 1 && line.indexOf('.') < 0 ? ';' : ',';
  }

  /** Stores cells as they come. Words are held back until the row shows whether it is a title. */
  private final class Filler implements TableFile.Listener {
    private static final int MOST_WORDS = 1000;

    private final List<String> words = new ArrayList<>();
    private long count;
    private long emptyCells;

    @Override
    public void cell(long line, String text) {
      if (text.isEmpty()) {
        emptyCells++;
      } else if (count == 0 && isWord(text) && words.size() < MOST_WORDS) {
        words.add(text);
      } else {
        // Words or a gap before a number were bad cells after all; reading one says so.
        String due = words.isEmpty() ? (emptyCells > 0 ? "" : text) : words.get(0);
        values.setDouble(rows * columns + count, numbers.read(due, line, count, ""));
        count++;
      }
    }

    @Override
    public void endRow(long line) {
      Interruption.check();
      if (count > 0) {
        if (rows > 0 && count != columns) {
          throw file.error(
              line,
              "the row has " + count + " number(s), but the first has " + columns,
              "Complete the row.");
        }
        columns = count;
        lines.set(rows++, line);
      } else if (!words.isEmpty() && !isComment()) {
        skipTitle(line);
      }
      words.clear();
      count = 0;
      emptyCells = 0;
    }

    private boolean isWord(String text) {
      if (!words.isEmpty() && (isComment() || (rows == 0 && separator == TableFile.SPACES))) {
        return true;
      }
      return !CellNumbers.isMissing(text)
          && (rows == 0 ? !CellNumbers.isNumber(text) : Rows.hasCommentMark(text));
    }

    private boolean isComment() {
      return Rows.hasCommentMark(words.get(0));
    }

    private void skipTitle(long line) {
      List<String> found = words.stream().map(Headings::loose).toList();
      List<String> expected = names.stream().map(Headings::loose).toList();
      if (found.containsAll(expected) && !found.equals(expected)) {
        throw file.error(
            line,
            "the columns are %s, but this form goes by position"
                .formatted(Spelling.quote(String.join(", ", words))),
            "Put them in the problem's order: " + String.join(", ", names) + ".");
      }
      LOG.warn("{} is taken for a title, and skipped.", file.place(line));
    }
  }
}
