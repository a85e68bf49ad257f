package org.levee.internal.data;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.levee.internal.binary.StoredArray.Cells;
import org.levee.internal.binary.StoredArray.Values;
import org.levee.internal.binary.Table;

/**
 * Arrays side by side. Their samples are rows 1, 2 and so on.
 *
 * @param headings the cells of row 0, or none for a lone matrix
 * @param transposed whether the file has a lone matrix the other way round
 */
record ArrayTable(String name, List<String> headings, Values values, boolean transposed)
    implements Table {

  static ArrayTable lone(Values values, boolean transposed) {
    return new ArrayTable("", List.of(), values, transposed);
  }

  static ArrayTable headed(String name, List<String> headings, List<ArrayColumn> columns) {
    int rows = columns.stream().mapToInt(ArrayColumn::length).max().orElse(0);
    Cells cells = (row, column) -> columns.get(column).cell(row);
    return new ArrayTable(name, headings, new Values("", rows, columns.size(), true, cells), false);
  }

  @Override
  public void read(RowHandler handler) {
    boolean wanted = headings.isEmpty() || handler.row(0, headings);
    for (int row = 0; wanted && row < values.rows(); row++) {
      int sample = row;
      wanted = handler.row(row + 1L, lazily(column -> values.cells().text(sample, column)));
    }
  }

  @Override
  public String rowWords() {
    return transposed ? "column" : "row";
  }

  @Override
  public String cellWords(long row, long column) {
    String sample = rowWords() + " " + row;
    return headings.isEmpty()
        ? sample + (transposed ? ", row " : ", column ") + (column + 1)
        : sample;
  }

  /** A row of the three-file form may hold millions of samples. */
  private List<String> lazily(IntFunction<String> cell) {
    return new AbstractList<>() {
      @Override
      public String get(int column) {
        return cell.apply(column);
      }

      @Override
      public int size() {
        return values.columns();
      }
    };
  }
}
