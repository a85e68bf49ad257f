package org.levee.internal.binary;

import java.util.List;

/** Rows of cells, each spelled as a CSV file would spell it, with no digit lost. */
public interface Table {
  /** Hears rows. */
  interface RowHandler {
    /** Returns whether to go on. */
    boolean row(long number, List<String> cells);
  }

  /** Passes on the rows in order. It may be called again. */
  void read(RowHandler handler);

  /** Returns the name by which a problem can choose this table in its file, or the empty text. */
  String name();

  /** Returns the words that stand between the file's name and a row's number. */
  String rowWords();

  /** Returns the words that follow the file's name to name a cell. Columns count from 0. */
  String cellWords(long row, long column);
}
