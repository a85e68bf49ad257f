package org.levee.internal.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.levee.internal.summary.Page;

/** Writes HTML and SVG. All text passes through here, so that it stays text. */
final class Markup {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private Markup() {}

  static String escape(String text) {
    return LONE_SURROGATE
        .matcher(Page.printable(text))
        .replaceAll("\ufffd")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns an element that holds only text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  /** Returns a heading and its items, or nothing if there are none. */
  static String list(String heading, List<String> items) {
    return items.isEmpty()
        ? ""
        : element("h3", heading)
            + items.stream()
                .map(item -> element("li", item))
                .collect(Collectors.joining("", "<ul>\n", "</ul>\n"));
  }

  /** Returns a table whose first row holds the headings. */
  static String table(List<List<String>> rows) {
    StringBuilder table = new StringBuilder("<table class=\"grid\">\n");
    for (int row = 0; row < rows.size(); row++) {
      table.append("<tr>");
      for (String cell : rows.get(row)) {
        table.append(element(row == 0 ? "th" : "td", cell));
      }
      table.append("</tr>\n");
    }
    return table + "</table>\n";
  }

  /** Returns a table of labels and their values. */
  static String pairs(List<List<String>> pairs) {
    return pairs.stream()
        .map(pair -> "<tr>" + element("th", pair.get(0)) + element("td", pair.get(1)))
        .collect(Collectors.joining("</tr>\n", "<table class=\"pairs\">\n", "</tr>\n</table>\n"));
  }

  /** Returns SVG text, anchored at its {@code start}, {@code middle} or {@code end}. */
  static String text(double x, double y, String anchor, String text) {
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>\n"
        .formatted(pixels(x), pixels(y), anchor, escape(text));
  }

  /** Returns SVG text that reads upward, with its middle at a point. */
  static String upright(double x, double y, String text) {
    return "<g transform=\"rotate(-90)\">" + text(-y, x, "middle", text) + "</g>\n";
  }

  /** Returns a generous guess at the width of SVG text, since the reader's fonts are unknown. */
  static int width(String text) {
    return text.codePoints().map(letter -> letter >= 0x2e80 ? 25 : 13).sum() / 2;
  }

  /** Returns text that fits a width, with its end cut off if need be. */
  static String fitted(String text, int width) {
    if (width(text) <= width) {
      return text;
    }
    int end = 0;
    while (width(text.substring(0, text.offsetByCodePoints(end, 1)) + "…") <= width) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + "…";
  }

  /** Returns a length to a tenth of a pixel. One far off the page is brought nearer. */
  static String pixels(double length) {
    long tenths = Math.round(10 * Math.max(-1e5, Math.min(1e5, length)));
    long size = Math.abs(tenths);
    return (tenths < 0 ? "-" : "") + size / 10 + (size % 10 == 0 ? "" : "." + size % 10);
  }

  static String point(double x, double y) {
    return pixels(x) + " " + pixels(y);
  }

  /** Returns the path of a rectangle from its left, top, width and height. */
  static String rectangle(double x, double y, double width, double height) {
    return "M" + point(x, y) + "h" + pixels(width) + "v" + pixels(height) + "H" + pixels(x) + "z";
  }
}
