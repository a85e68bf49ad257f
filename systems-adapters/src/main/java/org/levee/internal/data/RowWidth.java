package org.levee.internal.data;

import java.util.List;
import java.util.regex.Pattern;

/**
 * How many cells a row of a log may have. In a row of another length, no one can tell which cells
 * have moved; only last headings that hold nothing Levee reads may go without a cell.
 *
 * @param least the fewest cells; the header has the most
 */
record RowWidth(TableFile file, Header header, int least) {
  private static final Pattern REMARK =
      Pattern.compile("(comment|note|remark|annotation|kommentar|bemerkung|commentaire)s?");

  static RowWidth of(TableFile file, Header header, List<List<String>> firstRows) {
    // Where a heading may have been split in two, those after it stand over the wrong columns.
    boolean aligned =
        header.separator() != TableFile.SPACES
            && header.cells().stream().allMatch(RowWidth::closesItsBrackets);
    int least = header.cells().size();
    while (!header.isClaimed(least - 1)
        && (isRemark(header, least - 1) || (aligned && mostLack(firstRows, least - 1)))) {
      least--;
    }
    return new RowWidth(file, header, least);
  }

  /** Returns the number of last headings with no column, unless all of them are for remarks. */
  int doubtfulHeadings() {
    for (int cell = least; cell < header.cells().size(); cell++) {
      if (!isRemark(header, cell)) {
        return header.cells().size() - least;
      }
    }
    return 0;
  }

  /** Checks the length of a row, and fills it up to that of the header. */
  void complete(long line, List<String> cells) {
    int width = header.cells().size();
    if (cells.size() == width) {
      return;
    }
    String measure = header.isAbsent() ? "the first row" : "the header";
    if (cells.size() < least) {
      throw file.error(
          line,
          "the row has " + cells.size() + " cell(s), but " + measure + " has " + width,
          "Complete the row, with the same separator, or remove it.");
    }
    if (Rows.filled(cells) > width) {
      throw file.error(
          line,
          "the row has " + Rows.filled(cells) + " cells, but " + measure + " has " + width,
          header.separator() == ','
              ? "Give each column a heading. With decimal commas, separate cells by semicolons."
              : "Give each column a heading, and quote text that holds the separator.");
    }
    pad(cells);
  }

  void pad(List<String> cells) {
    while (cells.size() < header.cells().size()) {
      cells.add("");
    }
  }

  private static boolean isRemark(Header header, int cell) {
    return REMARK.matcher(Headings.loose(header.cells().get(cell))).matches();
  }

  private static boolean mostLack(List<List<String>> rows, int cell) {
    return 2 * rows.stream().filter(row -> row.size() <= cell).count() > rows.size();
  }

  private static boolean closesItsBrackets(String heading) {
    return heading.chars().filter(c -> c == '(' || c == '[').count()
        == heading.chars().filter(c -> c == ')' || c == ']').count();
  }
}
