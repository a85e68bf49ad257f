package org.levee.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Panels in rows over one legend, with a caption that says what to see. */
record Figure(String title, String caption, List<Panel> panels) {
  private static final int TOP = 10;
  private static final int GAP = 10;
  private static final int LEGEND_ROW = 20;
  private static final int SWATCH = 31;
  private static final int LEAST_WIDTH = 680;

  String html(int number) {
    return "<figure>\n%s<figcaption><b>Figure %s. %s.</b> %s</figcaption>\n</figure>\n"
        .formatted(svg(), number, Markup.escape(title), Markup.escape(caption));
  }

  private String svg() {
    Panel.Size size = panels.get(0).size();
    int rowHeight = size.height() + Panel.FOOT + GAP;
    StringBuilder body = new StringBuilder();
    int width = 0;
    for (int column = 0; column < Math.min(size.columns(), panels.size()); column++) {
      int left = 0;
      int right = 0;
      for (int k = column; k < panels.size(); k += size.columns()) {
        left = Math.max(left, panels.get(k).leftMargin());
        right = Math.max(right, panels.get(k).rightMargin());
      }
      for (int k = column; k < panels.size(); k += size.columns()) {
        body.append(panels.get(k).svg(width + left, TOP + k / size.columns() * rowHeight));
      }
      width += left + size.width() + right + 4;
    }
    int inset = Math.max(0, LEAST_WIDTH - width) / 2;
    body.insert(0, "<g transform=\"translate(" + inset + ")\">\n").append("</g>\n");
    width += 2 * inset;
    int top = TOP + ((panels.size() - 1) / size.columns() + 1) * rowHeight;
    List<Map<String, Style>> rows = legendRows(width);
    for (int row = 0; row < rows.size(); row++) {
      body.append(legendRow(rows.get(row), width, top + row * LEGEND_ROW + 2));
    }
    int height = top + rows.size() * LEGEND_ROW - 6;
    return """
        <svg role="img" aria-label="%s" width="%s" height="%s" viewBox="0 0 %2$s %3$s" \
        font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1a1a1a" \
        stroke-linejoin="round">
        %4$s</svg>
        """
        .formatted(Markup.escape(title), width, height, body);
  }

  private List<Map<String, Style>> legendRows(int width) {
    Map<String, Style> entries = new LinkedHashMap<>();
    panels.forEach(panel -> panel.legend().forEach(entries::putIfAbsent));
    List<Map<String, Style>> rows = new ArrayList<>();
    int used = width;
    for (Map.Entry<String, Style> entry : entries.entrySet()) {
      String label = Markup.fitted(entry.getKey(), width - 2 * SWATCH);
      if (used + entryWidth(label) > width) {
        rows.add(new LinkedHashMap<>());
        used = 0;
      }
      rows.get(rows.size() - 1).put(label, entry.getValue());
      used += entryWidth(label);
    }
    return rows;
  }

  private static String legendRow(Map<String, Style> entries, int width, int y) {
    StringBuilder row = new StringBuilder();
    int x = (width - entries.keySet().stream().mapToInt(Figure::entryWidth).sum()) / 2 + 8;
    for (Map.Entry<String, Style> entry : entries.entrySet()) {
      row.append(entry.getValue().draw(entry.getValue().mark(x + 13, y)));
      row.append(Markup.text(x + SWATCH, y + 4, "start", entry.getKey()));
      x += entryWidth(entry.getKey());
    }
    return row.toString();
  }

  private static int entryWidth(String label) {
    return SWATCH + Markup.width(label) + 16;
  }
}
