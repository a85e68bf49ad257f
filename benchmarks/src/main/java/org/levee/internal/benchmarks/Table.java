package org.levee.internal.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A Markdown table under a heading. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(String heading, List<String> columns) {
    text.append("### ").append(heading).append("\n\n");
    row(columns);
    text.append('|').append(String.join("", Collections.nCopies(columns.size(), "---|")));
    text.append('\n');
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  void row(List<String> cells) {
    text.append(
        cells.stream()
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  /** Returns three significant digits, or a word for the figure of a failed run. */
  static String figure(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
        : "none";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
