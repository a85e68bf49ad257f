package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.binary.Table;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the sheet that is meant, among one or more. */
record SheetChoice(LogFile file, List<Table> sheets) {
  private static final Logger LOG = LoggerFactory.getLogger(SheetChoice.class);

  /** Returns the sheet that has a problem's columns, or else the nearest, whose fault is told. */
  Table with(Headings headings) {
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Table> fitting = sheets.stream().filter(sheet -> fits(sheet, headings)).toList();
    if (fitting.isEmpty()) {
      return Collections.max(
          sheets,
          Comparator.<Table>comparingLong(sheet -> mostNamed(sheet, headings))
              .thenComparingLong(this::numbers));
    }
    return theOne(fitting, "the problem's columns", " To read several, list each under 'data'.");
  }

  /** Returns the one sheet that holds numbers. */
  Table only() {
    List<Table> filled = sheets.stream().filter(sheet -> numbers(sheet) > 0).toList();
    return filled.isEmpty() ? sheets.get(0) : theOne(filled, "numbers", "");
  }

  /** Returns the first of the sheets with the most numbers in their first rows. */
  Table largest() {
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    Table largest = Collections.max(sheets, Comparator.comparingLong(this::numbers));
    List<String> others =
        sheets.stream()
            .filter(sheet -> !sheet.equals(largest) && numbers(sheet) > 0)
            .map(Table::name)
            .toList();
    if (!others.isEmpty()) {
      LOG.warn(
          "{}: sheet {} is taken for the log. Others with numbers are {}. {}",
          file.path(),
          Spelling.quote(largest.name()),
          LogFile.listed(others),
          file.choose(others.get(0)));
    }
    return largest;
  }

  private Table theOne(List<Table> found, String content, String advice) {
    if (found.size() > 1) {
      throw file.error(
          "the sheets %s all have %s"
              .formatted(LogFile.listed(found.stream().map(Table::name).toList()), content),
          file.choose(found.get(0).name()) + advice);
    }
    return found.get(0);
  }

  /** A sheet with all the headings counts even if it has a fault, lest another be read for it. */
  private boolean fits(Table sheet, Headings headings) {
    if (mostNamed(sheet, headings) == headings.dimension()) {
      return true;
    }
    try {
      Header.find(trial(sheet), headings);
      return true;
    } catch (InputException lacksColumns) {
      return false;
    }
  }

  private long mostNamed(Table sheet, Headings headings) {
    return firstRows(sheet).stream()
        .map(row -> headings.match(Header.names(row, BinaryTable.SEPARATOR)))
        .mapToLong(
            cells ->
                IntStream.range(0, headings.dimension())
                    .filter(column -> !cells.get(column).isEmpty())
                    .count())
        .max()
        .orElse(0);
  }

  private long numbers(Table sheet) {
    return firstRows(sheet).stream().flatMap(List::stream).filter(CellNumbers::isNumber).count();
  }

  private List<List<String>> firstRows(Table sheet) {
    List<List<String>> rows = new ArrayList<>();
    TableFile trial = trial(sheet);
    trial.preview(
        BinaryTable.SEPARATOR, new Rows(trial, (line, cells) -> rows.add(List.copyOf(cells))));
    return rows.stream().filter(row -> Rows.filled(row) > 0).toList();
  }

  private TableFile trial(Table sheet) {
    return new BinaryTable(file.path(), sheet, () -> {});
  }
}
