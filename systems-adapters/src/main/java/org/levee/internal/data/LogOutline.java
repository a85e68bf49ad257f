package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.levee.spi.InputException;

/**
 * The separator, the header and the first row of data of a log, told with no problem to say which
 * headings to look for.
 *
 * @param headings one for each column; all empty if the log has no header
 * @param valueColumns how many columns hold numbers or times
 */
record LogOutline(char separator, List<String> headings, long firstLine, int valueColumns) {
  // A title may have numbers on a row or two, as the channel settings of an instrument do.
  private static final int LEAST_DATA_ROWS = 3;
  // The header, the units, and a rule or a remark.
  private static final int MOST_HEADER_ROWS = 3;
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].*|.*[°%/].*|[-1]|[mkcµμ]?(s|m|g|l|V|A|W|N|Nm|Pa|Hz|bar|rad)|K|C|deg\\w?|rpm|sec");

  private record Row(long line, List<String> cells) {}

  /** Returns the reading, under any separator, that finds a header and the most values. */
  static LogOutline of(TableFile file) {
    List<LogOutline> readings =
        Header.SEPARATORS.stream().flatMap(separator -> under(file, separator).stream()).toList();
    if (readings.isEmpty()) {
      throw new InputException(
          file.path().toString(),
          "no rows of numbers are found in its first lines",
          "Give a log with one time step or one transition a row.");
    }
    return Collections.max(
        readings,
        Comparator.comparing(LogOutline::hasHeader)
            .thenComparingInt(LogOutline::valueColumns)
            .thenComparingInt(outline -> -outline.headings.size()));
  }

  boolean hasHeader() {
    return Rows.filled(headings) > 0;
  }

  /** Returns whether a row is neither blank nor a comment. A # may also start a run's name. */
  static boolean hasContent(List<String> cells) {
    return Rows.filled(cells) > 0
        && !(Rows.hasCommentMark(cells.get(0))
            && !CellNumbers.isMissing(cells.get(0))
            && (cells.get(0).matches("[#%]( .*)?")
                || cells.stream().noneMatch(CellNumbers::isNumber)));
  }

  private static Optional<LogOutline> under(TableFile file, char separator) {
    List<Row> all = new ArrayList<>();
    file.preview(
        separator,
        new Rows(
            file,
            (line, cells) -> {
              if (Rows.filled(cells) > 0 && all.size() < 2 * Header.MOST_TITLE_LINES) {
                all.add(new Row(line, List.copyOf(cells)));
              }
            }));
    List<Row> rows = all.stream().filter(row -> hasContent(row.cells)).toList();
    // The later rows show what data look like, however many titles there are.
    List<Row> later = rows.subList(rows.size() / 2, rows.size());
    int[] widths = later.stream().mapToInt(row -> row.cells.size()).sorted().toArray();
    int width = widths.length == 0 ? 0 : widths[widths.length / 2];
    int[] values = IntStream.range(0, width).filter(cell -> holdsValues(later, cell)).toArray();
    for (int start = 0; start < rows.size(); start++) {
      if (rows.stream().skip(start).limit(LEAST_DATA_ROWS).allMatch(row -> isData(row, values))) {
        Row first = rows.get(start);
        int index = all.indexOf(first);
        List<Row> above = all.subList(Math.max(0, index - MOST_HEADER_ROWS), index);
        Optional<Row> header = header(above, values, width, separator);
        if (header.isEmpty() && start > 0) {
          // Rows with faults may stand between the header and the first sound ones.
          header = firstHeader(all.subList(0, index), values, width, separator);
        }
        List<String> headings = new ArrayList<>();
        header.ifPresent(row -> headings.addAll(Header.names(row.cells, separator)));
        headings.addAll(Collections.nCopies(Math.max(0, width - headings.size()), ""));
        long firstLine = header.map(row -> row.line + 1).orElse(first.line);
        return Optional.of(new LogOutline(separator, headings, firstLine, values.length));
      }
    }
    return Optional.empty();
  }

  private static boolean holdsValues(List<Row> rows, int cell) {
    List<String> texts =
        rows.stream()
            .map(row -> Rows.cellOrEmpty(row.cells, cell))
            .filter(text -> !text.isEmpty())
            .toList();
    return !texts.isEmpty()
        && 2 * texts.stream().filter(LogOutline::isValue).count() >= texts.size();
  }

  private static boolean isValue(String text) {
    return !text.isEmpty()
        && (!Double.isNaN(ApparentNumbers.parse(text)) || TimeStamp.parse(text) != null);
  }

  private static boolean isData(Row row, int[] values) {
    List<String> texts =
        IntStream.of(values).mapToObj(cell -> Rows.cellOrEmpty(row.cells, cell)).toList();
    return texts.stream().anyMatch(LogOutline::isValue)
        && values[values.length - 1] < row.cells.size()
        && texts.stream().noneMatch(LogOutline::isWord);
  }

  private static boolean isWord(String text) {
    return !text.isEmpty() && !isValue(text) && !CellNumbers.isMissing(text);
  }

  /** Returns the row that has words over the most values: the nearest such, unless it has units. */
  private static Optional<Row> header(List<Row> above, int[] values, int width, char separator) {
    List<Row> rows = above.stream().filter(row -> heads(row, values, width, separator)).toList();
    return rows.stream()
        .max(
            Comparator.<Row, Boolean>comparing(row -> !isUnits(row))
                .thenComparing(row -> !isRemark(row))
                .thenComparingLong(row -> words(row, values, separator))
                .thenComparingLong(Row::line));
  }

  private static Optional<Row> firstHeader(List<Row> above, int[] values, int width, char mark) {
    return above.stream().filter(row -> heads(row, values, width, mark)).findFirst();
  }

  /** An index may lack its heading, and a last column its values. */
  private static boolean heads(Row row, int[] values, int width, char separator) {
    int headings = Header.names(row.cells, separator).size();
    long words = words(row, values, separator);
    return 2 * words >= values.length
        && headings > values[values.length - 1]
        && (separator != TableFile.SPACES || headings == width)
        && row.cells.stream().anyMatch(text -> text.codePoints().anyMatch(Character::isLetter));
  }

  private static long words(Row row, int[] values, char separator) {
    List<String> names = Header.names(row.cells, separator);
    return IntStream.of(values).filter(cell -> isWord(Rows.cellOrEmpty(names, cell))).count();
  }

  private static boolean isRemark(Row row) {
    return Rows.hasCommentMark(row.cells.get(0));
  }

  private static boolean isUnits(Row row) {
    List<String> texts = row.cells.stream().filter(text -> !text.isEmpty()).toList();
    return 2 * texts.stream().filter(UNIT.asMatchPredicate()).count() > texts.size();
  }
}
