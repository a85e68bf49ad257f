package org.levee.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.levee.internal.binary.Table;

/** A sheet or some arrays, offered as if they were a file with tabs between its cells. */
final class BinaryTable implements TableFile {
  /** The one separator under which there are any rows. It implies no decimal mark. */
  static final char SEPARATOR = '\t';

  // As much as the head of a delimited file shows: the titles, and some hundred rows below them.
  private static final int PREVIEW_ROWS = Header.MOST_TITLE_LINES + 300;
  private static final int PREVIEW_CELLS = 1 << 18;

  private record Row(long line, List<String> cells) {}

  private final Path path;
  private final Table table;
  private final Runnable onClose;
  private @Nullable List<Row> firstRows;
  private int width;
  private long previewedCells;

  BinaryTable(Path path, Table table, Runnable onClose) {
    this.path = path;
    this.table = table;
    this.onClose = onClose;
  }

  /** Returns the name that chooses this table in its file, or the empty text. */
  String name() {
    return table.name();
  }

  /** Returns whether it is a lone array, which has no header and no titles to look for. */
  boolean isBare() {
    return table instanceof ArrayTable arrays && arrays.headings().isEmpty();
  }

  /** Returns the most cells in any of the first rows. */
  int width() {
    firstRows();
    return width;
  }

  @Override
  public void preview(char separator, Listener listener) {
    if (separator == SEPARATOR) {
      firstRows().forEach(row -> deliver(row.line, row.cells, listener));
    }
  }

  @Override
  public void read(char separator, Listener listener) {
    firstRows();
    table.read(
        (line, cells) -> {
          deliver(line, cells, listener);
          return true;
        });
  }

  @Override
  public String rowWords() {
    return table.rowWords();
  }

  @Override
  public String place(long line, long column) {
    return path + ", " + table.cellWords(line, column);
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public void close() {
    onClose.run();
  }

  private List<Row> firstRows() {
    if (firstRows == null) {
      List<Row> rows = new ArrayList<>();
      table.read(
          (line, cells) -> {
            rows.add(new Row(line, cells));
            width = Math.max(width, cells.size());
            previewedCells += width;
            return rows.size() < PREVIEW_ROWS && previewedCells < PREVIEW_CELLS;
          });
      firstRows = rows;
    }
    return firstRows;
  }

  /** A sheet does not store the empty cells that end a row. */
  private void deliver(long line, List<String> cells, Listener listener) {
    for (int cell = 0; cell < Math.max(Math.max(1, width), cells.size()); cell++) {
      listener.cell(line, Rows.cellOrEmpty(cells, cell));
    }
    listener.endRow(line);
  }
}
