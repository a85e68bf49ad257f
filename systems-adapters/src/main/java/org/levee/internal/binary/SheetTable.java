package org.levee.internal.binary;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** One sheet of a workbook. A row ends at its last cell that is not empty. */
record SheetTable(Path file, Sheet sheet, SheetCells spelling) implements Table {
  private static final int LETTERS = 26;

  @Override
  public void read(RowHandler handler) {
    Limits limits = new Limits(file);
    long last = 0;
    int widest = 0;
    try (Stream<Row> stream = open()) {
      Iterator<Row> rows = stream.iterator();
      for (Row row = next(rows, last); row != null; row = next(rows, last)) {
        if (row.getRowNum() <= last) {
          throw damaged(last);
        }
        List<String> cells = cells(row);
        widest = Math.max(widest, row.getCellCount());
        limits.addCells(widest);
        // A sheet leaves its blank rows out.
        if ((row.getRowNum() > last + 1 && !handler.row(last + 1, List.of()))
            || !handler.row(row.getRowNum(), cells)) {
          return;
        }
        last = row.getRowNum();
      }
    }
  }

  @Override
  public String name() {
    return sheet.getName();
  }

  @Override
  public String rowWords() {
    return "sheet " + Spelling.quote(name()) + ", row";
  }

  @Override
  public String cellWords(long row, long column) {
    StringBuilder letters = new StringBuilder();
    for (long rest = column; rest >= 0; rest = rest / LETTERS - 1) {
      letters.insert(0, (char) ('A' + rest % LETTERS));
    }
    return "sheet " + Spelling.quote(name()) + ", cell " + letters + row;
  }

  private Stream<Row> open() {
    try {
      return sheet.openStream();
    } catch (IOException | RuntimeException failure) {
      throw damaged(0);
    }
  }

  private @Nullable Row next(Iterator<Row> rows, long last) {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException failure) {
      if (String.valueOf(failure.getMessage()).endsWith("Unknown cell type : d")) {
        throw new InputException(
            file + ", " + rowWords() + " " + (last + 1),
            "a date is stored in the ISO form of workbooks, which Levee does not read",
            "Open the workbook and save it again, or save it as CSV.");
      }
      throw damaged(last);
    }
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>(row.getCellCount());
    int filled = 0;
    for (Cell cell : row) {
      String text = cell == null ? "" : spelling.text(cell);
      cells.add(text);
      filled = text.isEmpty() ? filled : cells.size();
    }
    return cells.subList(0, filled);
  }

  private InputException damaged(long last) {
    return Limits.damaged(
        file + ", " + rowWords() + " " + (last + 1), "the sheet cannot be read from here on");
  }
}
