package org.levee.internal.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the rows of a log that hold no data from those that do. */
record RowKinds(Headings headings, Header header) {
  private static final Pattern UNIT = Pattern.compile("[^-+−.,\\d].*|1|1/.*|-");

  boolean isHeader(List<String> cells) {
    return !startsWithNumber(cells, header.cell(0))
        && Header.names(cells, header.separator()).equals(header.cells());
  }

  /** A row that has numbers where they are due is never a comment: its # may be a run's name. */
  boolean isComment(List<String> cells) {
    String first = cells.get(0);
    return Rows.hasCommentMark(first)
        && !CellNumbers.isMissing(first)
        && !isHeader(cells)
        && (first.length() == 1 || needed(cells).noneMatch(CellNumbers::isNumber));
  }

  /**
   * A unit may be "1" or "-", but a row of units is not mostly numbers. Only the time may have one.
   */
  boolean isUnits(List<String> cells) {
    List<String> units = needed(cells).filter(text -> !text.isEmpty()).toList();
    if (units.isEmpty()) {
      return cells.stream().noneMatch(text -> TimeStamp.parse(text) != null)
          && cells.stream().anyMatch(text -> TimeUnit.named(text).isPresent());
    }
    return units.stream()
            .allMatch(text -> UNIT.matcher(text).matches() && !CellNumbers.isMissing(text))
        && 2 * units.stream().filter(CellNumbers::isNumber).count() < units.size();
  }

  /** Returns whether a row above the header, or above the data if there is none, is no title. */
  boolean seemsData(List<String> cells) {
    return (Rows.filled(cells) == header.cells().size()
            && needed(cells).allMatch(CellNumbers::isNumber))
        || (header.isAbsent() && !cells.isEmpty() && CellNumbers.isNumber(cells.get(0)));
  }

  /** Spares most rows a slow comparison. A heading may be a number too, but then none repeats. */
  private static boolean startsWithNumber(List<String> cells, int cell) {
    String first = Rows.cellOrEmpty(cells, cell);
    return !first.isEmpty() && "-.0123456789".indexOf(first.charAt(0)) >= 0;
  }

  /** Returns the cells of a row that hold states and inputs. */
  private Stream<String> needed(List<String> cells) {
    return IntStream.range(0, headings.run())
        .map(header::cell)
        .filter(cell -> cell >= 0 && cell < cells.size())
        .mapToObj(cells::get);
  }
}
