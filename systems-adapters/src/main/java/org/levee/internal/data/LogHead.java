package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.levee.internal.text.Spelling;
import org.levee.spi.Settings;

/**
 * The start of a log, from which its layout is told.
 *
 * @param units the row of units, or an empty list
 * @param firstRows some rows of data without their copies, each at least as wide as the header
 */
record LogHead(
    TableFile file,
    Headings headings,
    Header header,
    RowWidth width,
    List<String> units,
    List<List<String>> firstRows) {
  // Enough rows to see whether a column advances as a clock does.
  private static final int PREVIEW_ROWS = 200;

  static LogHead of(TableFile file, Headings headings) {
    Header header = Header.find(file, headings);
    RowKinds kinds = new RowKinds(headings, header);
    List<List<String>> rows = new ArrayList<>();
    file.preview(
        header.separator(),
        new Rows(
            file,
            (line, cells) -> {
              if (line > header.line()
                  && rows.size() < PREVIEW_ROWS
                  && Rows.filled(cells) > 0
                  && !kinds.isComment(cells)
                  && !kinds.isHeader(cells)
                  && (rows.isEmpty() || !cells.equals(rows.get(rows.size() - 1)))) {
                rows.add(new ArrayList<>(cells));
              }
            }));
    List<String> units = !rows.isEmpty() && kinds.isUnits(rows.get(0)) ? rows.remove(0) : List.of();
    RowWidth width = RowWidth.of(file, header, rows);
    rows.removeIf(cells -> cells.size() < width.least());
    rows.forEach(width::pad);
    return new LogHead(file, headings, header, width, units, rows);
  }

  boolean hasTimeSteps() {
    return header.cell(headings.dimension()) < 0;
  }

  /** Returns the cell that names the run, or −1. */
  int runCell() {
    return header.cell(headings.run());
  }

  /** Returns whether one of the first rows is in the same run as the row above it. */
  boolean continuesRun(int row) {
    int run = runCell();
    return run < 0 || firstRows.get(row - 1).get(run).equals(firstRows.get(row).get(run));
  }

  /** Returns whether the problem writes {@code none} under a key of {@code columns}. */
  boolean isDeclined(String key) {
    return headings
        .given(key)
        .filter(given -> Headings.isNone(given) && headed(given).isEmpty())
        .isPresent();
  }

  /** Returns the cell that a key of {@code columns} names; a role is such as "the clock". */
  Optional<Integer> givenCell(String key, String role) {
    return headings.given(key).map(given -> cellOf(given, role));
  }

  /** Returns the cells that pass a test, of those that hold no variable and no run. */
  List<Integer> freeCells(IntPredicate test) {
    return cells(cell -> !header.isClaimed(cell) && test.test(cell));
  }

  int cellOf(Settings given, String role) {
    List<Integer> cells = headed(given);
    if (cells.size() > 1) {
      throw given.error(
          "columns %s and %s of %s are both headed %s"
              .formatted(cells.get(0) + 1, cells.get(1) + 1, file.path(), given),
          "Give the column's number instead.");
    }
    if (cells.isEmpty() && !given.isNumber()) {
      throw given.error(
          "no column of " + file.path() + " is headed " + given,
          "Give the heading of " + role + ", its number from 1, or none if the log has none.");
    }
    int cell =
        cells.isEmpty() ? (int) given.wholeNumber(1, header.cells().size()) - 1 : cells.get(0);
    if (header.isClaimed(cell)) {
      throw given.error(
          "column %s of %s%s holds a state, an input or the run, so it cannot be %s"
              .formatted(cell + 1, file.path(), label(cell), role),
          "Name another column, or remove this key.");
    }
    return cell;
  }

  /** Names a cell, with its heading if it has one. */
  String place(long line, int cell) {
    return file.place(line, cell) + label(cell);
  }

  private String label(int cell) {
    String heading = header.cells().get(cell);
    return heading.isEmpty() ? "" : " (" + Spelling.quote(heading) + ")";
  }

  private List<Integer> headed(Settings given) {
    List<String> cells = header.cells();
    String loose = Headings.loose(given.text());
    List<IntPredicate> fits =
        List.of(
            cell -> cells.get(cell).equals(given.text()),
            cell -> Headings.loose(cells.get(cell)).equals(loose),
            cell ->
                !header.isClaimed(cell)
                    && Headings.loose(StepHeading.of(cells.get(cell)).name()).equals(loose)
                    && !StepHeading.of(cells.get(cell)).isNext());
    return fits.stream()
        .map(this::cells)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Integer> cells(IntPredicate test) {
    return IntStream.range(0, header.cells().size()).filter(test).boxed().toList();
  }
}
