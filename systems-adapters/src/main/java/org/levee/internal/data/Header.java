package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.levee.internal.data.Headings.Wanted;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/**
 * The row that names the columns of a log, and the separator under which it does.
 *
 * @param line for a log with no header, the line before its data
 * @param cells the row, up to its last heading; all empty for a log with no header
 * @param matches for each column of {@link Headings}, the cells that fit it
 */
record Header(char separator, long line, List<String> cells, List<List<Integer>> matches) {
  // A file of one column fits them all; the first lets it have decimal commas.
  static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', TableFile.SPACES);
  static final int MOST_TITLE_LINES = 1000;
  private static final Pattern NUMERIC = Pattern.compile("[-+\\d.,;eE\\s]*+");
  private static final Pattern NEXT = Pattern.compile("next|[kt]_?\\+_?1|_[kt]p1");
  private static final Pattern BRACKETED = Pattern.compile("\\(.*\\)|\\[.*]");
  private static final Pattern COMMENT_MARK = Pattern.compile("^[#%]\\s*");

  /**
   * Finds the first row that names the most columns, under any separator.
   *
   * @throws InputException unless it names all that are needed, each once
   */
  static Header find(TableFile file, Headings headings) {
    if (file instanceof BinaryTable table && table.isBare()) {
      Header absent =
          of(BinaryTable.SEPARATOR, 0, Collections.nCopies(table.width(), ""), headings);
      absent.check(file, headings);
      return absent;
    }
    List<Header> candidates = new ArrayList<>();
    for (char separator : SEPARATORS) {
      file.preview(
          separator,
          new Rows(
              file,
              (line, row) -> {
                if (line <= MOST_TITLE_LINES && Rows.filled(row) > 0 && suits(separator, row)) {
                  List<String> cells = names(row, separator);
                  candidates.add(new Header(separator, line, cells, headings.match(cells)));
                }
              }));
    }
    if (candidates.isEmpty()) {
      throw new InputException(
          file.path().toString(), "the file has no header", "Name the columns in its first row.");
    }
    Header best = Collections.max(candidates, Comparator.comparingLong(row -> row.merit(headings)));
    Header found =
        headings.variablePositions().isEmpty() || best.isHeadedByNumbers(headings)
            ? of(best.separator, best.line, best.cells, headings)
            : new NumberedColumns(file, headings).header();
    found.check(file, headings);
    return found;
  }

  /** Returns a row as the header, with the columns that it heads or that are given by number. */
  static Header of(char separator, long line, List<String> cells, Headings headings) {
    return new Header(
        separator, line, cells, headings.withPositions(headings.match(cells), cells.size()));
  }

  boolean isAbsent() {
    return Rows.filled(cells) == 0;
  }

  /** Numbers in the problem are headings if a row has them all, and some could not be positions. */
  private boolean isHeadedByNumbers(Headings headings) {
    return headings.areAllIn(cells)
        && headings.variablePositions().stream().anyMatch(cell -> cell >= cells.size());
  }

  /** Returns a row as headings. NumPy and MATLAB users write the header as a comment. */
  static List<String> names(List<String> row, char separator) {
    List<String> cells = new ArrayList<>(row.subList(0, Rows.filled(row)));
    cells.set(0, COMMENT_MARK.matcher(cells.get(0)).replaceFirst(""));
    if (separator != TableFile.SPACES) {
      return cells;
    }
    if (cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    // In "time (s) angle (rad)", a unit belongs to the heading before it.
    for (int cell = cells.size() - 1; cell > 0; cell--) {
      if (BRACKETED.matcher(cells.get(cell)).matches()
          && !BRACKETED.matcher(cells.get(cell - 1)).matches()) {
        cells.set(cell - 1, cells.get(cell - 1) + " " + cells.remove(cell));
      }
    }
    return cells;
  }

  /** Spaces in {@code angle (rad), rate (rad/s)} separate nothing. */
  private static boolean suits(char separator, List<String> row) {
    return separator != TableFile.SPACES
        || row.stream()
            .flatMapToInt(String::chars)
            .noneMatch(c -> c != ' ' && SEPARATORS.contains((char) c));
  }

  /** Returns the cell of a column of {@link Headings}, or −1. */
  int cell(int column) {
    return matches.get(column).isEmpty() ? -1 : matches.get(column).get(0);
  }

  /** Returns whether a cell holds a state, an input, a next state or the run. */
  boolean isClaimed(int cell) {
    return matches.stream().anyMatch(match -> match.contains(cell));
  }

  /**
   * A title may mention the variables too. So prefer more of them, then a real separator, then a
   * row with few other words, and, if nothing fits, the widest row of words.
   */
  private long merit(Headings headings) {
    long named =
        IntStream.rangeClosed(0, headings.run()).filter(column -> cell(column) >= 0).count();
    long delimited = separator == TableFile.SPACES ? 0 : 1;
    if (named == 0) {
      return (delimited << 20) + cells.stream().filter(NUMERIC.asMatchPredicate().negate()).count();
    }
    // Rows of data hold the numbers by which the problem gives columns, too.
    long byWord =
        IntStream.rangeClosed(0, headings.run())
            .filter(column -> cell(column) >= 0 && headings.position(column) < 0)
            .count();
    return (byWord << 45) + (named << 30) + (delimited << 20) - cells.size();
  }

  private void check(TableFile file, Headings headings) {
    boolean transitions =
        IntStream.range(headings.dimension(), headings.run()).anyMatch(column -> cell(column) >= 0);
    for (int column = 0; column <= headings.run(); column++) {
      Wanted wanted = headings.wanted(column);
      boolean needed =
          column < headings.dimension()
              || wanted.given()
              || (transitions && column < headings.run());
      if (needed && cell(column) < 0) {
        throw headings.position(column) < 0 || !isAbsent()
            ? missing(
                file,
                wanted,
                column >= headings.dimension() && column < headings.run() ? orNone(headings) : "")
            : file.error(
                line + 1,
                "there is no column %s for %s: the row has %s"
                    .formatted(headings.position(column) + 1, wanted.key(), cells.size()),
                "Count the columns from 1.");
      }
      if (matches.get(column).size() > 1) {
        throw file.error(
            line,
            "columns %s and %s both read as %s"
                .formatted(
                    cell(column) + 1,
                    matches.get(column).get(1) + 1,
                    Spelling.quote(wanted.names().get(0))),
            "Rename one of them, or give the right one's heading or number under 'columns'.");
      }
    }
    for (String other : unclaimed()) {
      if (!transitions && !headings.declinesNext() && NEXT.matcher(Headings.loose(other)).find()) {
        throw file.error(
            line,
            "the column " + Spelling.quote(other) + " seems to hold next states, but fits no state",
            mapping(headings.wanted(headings.dimension())) + orNone(headings));
      }
    }
  }

  private InputException missing(TableFile file, Wanted wanted, String alternative) {
    String name = wanted.names().get(0);
    if (cells.stream().allMatch(NUMERIC.asMatchPredicate())
        && matches.stream().allMatch(List::isEmpty)) {
      return file.error(
          line,
          "the file has numbers but no header",
          "Give each state and input its column, counted from 1, as in columns: {%s: 2}, or name the"
                  .formatted(wanted.key())
              + " columns in a first row.");
    }
    List<String> others = unclaimed().stream().limit(30).map(Spelling::quote).toList();
    return file.error(
        line,
        "no column is headed "
            + Spelling.quote(name)
            + (others.isEmpty() ? "" : "; the others are " + String.join(", ", others)),
        mapping(wanted)
            + alternative
            + (others.stream().allMatch(text -> text.chars().allMatch(c -> c < 128))
                ? ""
                : " If these headings look garbled, save the file as UTF-8."));
  }

  private static String orNone(Headings headings) {
    return " If each row is one time step, write columns: {%s: none}."
        .formatted(headings.wanted(headings.dimension()).key());
  }

  private static String mapping(Wanted wanted) {
    return "Name its column in the problem, as in columns: {" + wanted.key() + ": \"heading\"}.";
  }

  private List<String> unclaimed() {
    return IntStream.range(0, cells.size())
        .filter(cell -> !cells.get(cell).isEmpty())
        .filter(cell -> !isClaimed(cell))
        .mapToObj(cells::get)
        .toList();
  }
}
