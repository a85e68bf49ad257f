package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.text.Figures;

/** Gathers cells into rows. The list that it passes on is reused. */
final class Rows implements TableFile.Listener {
  private static final int MOST_COLUMNS = 100_000;

  interface Handler {
    void row(long line, List<String> cells);
  }

  private final TableFile file;
  private final Handler handler;
  private final List<String> cells = new ArrayList<>();

  Rows(TableFile file, Handler handler) {
    this.file = file;
    this.handler = handler;
  }

  /** Returns the number of cells up to the last that is not empty. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** Returns a cell, or the empty text if the row ends before it. */
  static String cellOrEmpty(List<String> cells, int cell) {
    return cell < cells.size() ? cells.get(cell) : "";
  }

  static boolean hasCommentMark(String cell) {
    return cell.startsWith("#") || cell.startsWith("%");
  }

  @Override
  public void cell(long line, String text) {
    if (cells.size() == MOST_COLUMNS) {
      throw file.error(
          line,
          "the row has more than " + Figures.count(MOST_COLUMNS) + " cells",
          "Give one sample a row, or use the three-file form.");
    }
    cells.add(text);
  }

  @Override
  public void endRow(long line) {
    Interruption.check();
    handler.row(line, cells);
    cells.clear();
  }
}
