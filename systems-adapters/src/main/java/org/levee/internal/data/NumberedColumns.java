package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds where the data of a log start, and the header above them if there is one, when the problem
 * gives every column by its number, so that no heading is known to look for.
 */
record NumberedColumns(TableFile file, Headings headings) {
  // A title may have numbers on a row or two, as the channel settings of an instrument do.
  private static final int LEAST_DATA_ROWS = 3;
  private static final Pattern TWO_NUMBERS = Pattern.compile("\\d++\\h++[-+]?\\d++");

  private record Row(long line, List<String> cells) {}

  /** Returns the header, whose cells are all empty if the file has none. */
  Header header() {
    List<Header> readings =
        Header.SEPARATORS.stream().map(this::under).flatMap(Optional::stream).toList();
    if (readings.isEmpty()) {
      throw file.error(
          1,
          "no rows have numbers in columns "
              + headings.variablePositions().stream().map(cell -> cell + 1).toList(),
          "Count the columns from 1, and give every row the same number of cells.");
    }
    Header first = readings.get(0);
    if (first.cells().size() == 1 && readings.stream().anyMatch(any -> any.cells().size() > 1)) {
      throw file.error(
          first.line() + 1,
          "a comma here may mark decimals or separate two columns",
          "Name the columns in a first row.");
    }
    return first;
  }

  private Optional<Header> under(char separator) {
    List<Row> rows = new ArrayList<>();
    file.preview(
        separator,
        new Rows(
            file,
            (line, cells) -> {
              if (line <= Header.MOST_TITLE_LINES && Rows.filled(cells) > 0) {
                rows.add(new Row(line, List.copyOf(cells)));
              }
            }));
    return IntStream.range(0, rows.size())
        .filter(row -> startsData(rows.subList(row, rows.size()), separator))
        .mapToObj(row -> above(rows, withFaultyRows(rows, row), separator))
        .findFirst();
  }

  private boolean startsData(List<Row> rows, char separator) {
    int width = rows.get(0).cells().size();
    return isData(rows.get(0).cells(), separator)
        && rows.stream()
            .map(Row::cells)
            .filter(cells -> !Rows.hasCommentMark(cells.get(0)) || isData(cells, separator))
            .limit(LEAST_DATA_ROWS)
            .allMatch(cells -> cells.size() == width && isData(cells, separator));
  }

  private boolean isData(List<String> cells, char separator) {
    List<Integer> positions = headings.variablePositions();
    if (positions.stream().anyMatch(cell -> cell >= cells.size())
        || cells.get(0).matches("[#%]( .*)?")
        || (separator == ',' && cells.stream().anyMatch(TWO_NUMBERS.asMatchPredicate()))) {
      return false;
    }
    List<String> values = positions.stream().map(cells::get).toList();
    return values.stream().anyMatch(CellNumbers::isNumber)
        && values.stream()
            .allMatch(
                text ->
                    text.isEmpty() || CellNumbers.isNumber(text) || CellNumbers.isMissing(text));
  }

  /** Rows just above that open with a number are data too, whose faults the reading will name. */
  private int withFaultyRows(List<Row> rows, int start) {
    int first = start;
    while (first > 0
        && rows.get(first - 1).cells().size() == rows.get(start).cells().size()
        && CellNumbers.isNumber(rows.get(first - 1).cells().get(0))) {
      first--;
    }
    return first;
  }

  private Header above(List<Row> rows, int start, char separator) {
    Row data = rows.get(start);
    boolean hasUnits = start > 1 && isUnits(rows.get(start - 1).cells());
    for (int top = start - (hasUnits ? 2 : 1); top >= 0 && top < start; top++) {
      List<String> names = Header.names(rows.get(top).cells(), separator);
      if (headsColumns(names, data.cells())) {
        return Header.of(separator, rows.get(top).line(), names, headings);
      }
    }
    List<String> byHeading = Header.names(data.cells(), separator);
    if (headings.areAllIn(byHeading)
        && (isNumbering(byHeading) || hasWordOverNumber(rows.subList(start, rows.size())))) {
      return Header.of(separator, data.line(), byHeading, headings);
    }
    if (isNumbering(byHeading) || (headings.areAllIn(byHeading) && areLabels(byHeading))) {
      throw file.error(
          data.line(),
          "this row may be data, or a header that numbers the columns",
          "If it is a header, write names in its place. If it is data, add a header above it.");
    }
    return Header.of(
        separator, data.line() - 1, Collections.nCopies(data.cells().size(), ""), headings);
  }

  private boolean headsColumns(List<String> names, List<String> data) {
    return names.size() >= Rows.filled(data)
        && (headings.areAllIn(names)
            || (!CellNumbers.isNumber(names.get(0))
                && headings.variablePositions().stream()
                    .map(cell -> Rows.cellOrEmpty(names, cell))
                    .noneMatch(CellNumbers::isNumber)));
  }

  private static boolean areLabels(List<String> cells) {
    return cells.stream().allMatch(text -> text.matches("0|[1-9]\\d*"))
        && cells.stream().distinct().count() == cells.size();
  }

  private static boolean isUnits(List<String> cells) {
    return cells.stream()
        .allMatch(text -> text.equals("1") || UnitHeading.isUnit(text.replaceAll("[\\[\\]]", "")));
  }

  private static boolean hasWordOverNumber(List<Row> rows) {
    List<String> first = rows.get(0).cells();
    return rows.size() > 1
        && IntStream.range(0, first.size())
            .filter(cell -> !CellNumbers.isNumber(first.get(cell)))
            .filter(cell -> !CellNumbers.isLacking(first.get(cell)))
            .anyMatch(cell -> CellNumbers.isNumber(Rows.cellOrEmpty(rows.get(1).cells(), cell)));
  }

  /** pandas heads unnamed columns 0, 1, 2, and leaves the heading of its index empty. */
  private static boolean isNumbering(List<String> cells) {
    List<String> named = cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells;
    return named.size() > 1
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, named.size())
                        .allMatch(cell -> named.get(cell).equals(String.valueOf(first + cell))));
  }
}
