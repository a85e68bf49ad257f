package org.levee.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.levee.spi.Interval;

/** One pair of axes and what is drawn between them. Its origin is the top left of the frame. */
final class Panel {
  /** The room under the frame, for labels and the title. */
  static final int FOOT = 42;

  private final Axis across;
  private final Axis up;
  private final Size size;
  private final Axis.Ticks acrossTicks;
  private final Axis.Ticks upTicks;
  private final StringBuilder content = new StringBuilder();
  private final StringBuilder marks = new StringBuilder();
  private final Map<String, Style> legend = new LinkedHashMap<>();
  private Optional<Shading> bar = Optional.empty();

  /** The frame of each panel in a figure, and how many stand in a row. */
  record Size(int width, int height, int columns) {
    /** Returns the size for so many maps of a plane. */
    static Size ofMaps(int count) {
      return switch (count) {
        case 1 -> new Size(440, 320, 1);
        case 2, 4 -> new Size(250, 210, 2);
        default -> new Size(170, 160, 3);
      };
    }

    /** Returns the size for so many graphs of a function. */
    static Size ofGraphs(int count) {
      return switch (count) {
        case 1 -> new Size(540, 230, 1);
        case 2, 4 -> new Size(290, 150, 2);
        default -> new Size(180, 130, 3);
      };
    }
  }

  Panel(Axis across, Axis up, Size size) {
    this(across, up, size, up.ticks(Math.max(5.2, size.height / 36.0)));
  }

  Panel(Axis across, Axis up, Size size, Axis.Ticks upTicks) {
    this.across = across;
    this.up = up;
    this.size = size;
    this.upTicks = upTicks;
    double parts = Math.max(5.2, size.width / 48.0);
    while (parts > 2
        && across.ticks(parts).all().size() * (across.ticks(parts).labelWidth() + 8)
            > size.width + 20) {
      parts -= 0.5;
    }
    acrossTicks = across.ticks(parts);
  }

  Axis across() {
    return across;
  }

  Axis up() {
    return up;
  }

  Size size() {
    return size;
  }

  /** Returns the styles that were used, by their labels. */
  Map<String, Style> legend() {
    return legend;
  }

  /** Returns the characters that one contour may take, which bounds the size of the page. */
  int pathBudget() {
    return 14 * size.width;
  }

  double x(double value) {
    return size.width * across.share(value);
  }

  double y(double value) {
    return size.height * (1 - up.share(value));
  }

  /** Returns the path through pairs of values. It is broken where one is not finite. */
  String line(List<double[]> points, int most) {
    StringBuilder path = new StringBuilder();
    List<double[]> piece = new ArrayList<>();
    for (int k = 0; k <= points.size(); k++) {
      double x = k < points.size() ? x(points.get(k)[0]) : Double.NaN;
      double y = k < points.size() ? y(points.get(k)[1]) : Double.NaN;
      if (Double.isFinite(x + y)) {
        piece.add(new double[] {x, y});
      } else {
        path.append(
            Polyline.path(piece, 2 + (int) ((long) most * piece.size() / (points.size() + 1))));
        piece.clear();
      }
    }
    return path.toString();
  }

  String rectangle(Interval horizontal, Interval vertical) {
    double left = near(x(horizontal.lower()), size.width);
    double top = near(y(vertical.upper()), size.height);
    return Markup.rectangle(
        left,
        top,
        near(x(horizontal.upper()), size.width) - left,
        near(y(vertical.lower()), size.height) - top);
  }

  /** Returns the path of all that a path leaves out. */
  String without(String path) {
    return Markup.rectangle(-5, -5, size.width + 10, size.height + 10) + path;
  }

  /** Returns the path of a horizontal line. */
  String level(double value) {
    return Double.isFinite(y(value)) ? "M" + Markup.point(0, y(value)) + "h" + size.width : "";
  }

  /** Draws a path. With a label, and unless the path is empty, the legend explains it. */
  void draw(String path, Style style, String label) {
    add(content, path, style, label);
  }

  /** Draws shapes that may overlap, where a path of even and odd crossings would leave holes. */
  void drawUnion(String path, Style style, String label) {
    content.append("<g fill-rule=\"nonzero\">");
    draw(path, style, label);
    content.append("</g>");
  }

  /** Marks those pairs of values that are in view. A mark may overhang the frame. */
  void mark(List<double[]> points, Style style, String label) {
    add(
        marks,
        points.stream()
            .filter(point -> across.range().contains(point[0]) && up.range().contains(point[1]))
            .map(point -> style.mark(x(point[0]), y(point[1])))
            .distinct()
            .collect(Collectors.joining()),
        style,
        label);
  }

  void fill(String path, String colour) {
    content.append(path.isEmpty() ? "" : Shading.filled(path, colour));
  }

  void addGrid() {
    StringBuilder path = new StringBuilder();
    for (Axis.Tick tick : acrossTicks.all()) {
      path.append("M" + Markup.point(x(tick.value()), 0) + "v" + size.height);
    }
    upTicks.all().forEach(tick -> path.append(level(tick.value())));
    draw(path.toString(), Style.GRID, "");
  }

  void addBar(Shading shading) {
    bar = Optional.of(shading);
  }

  int leftMargin() {
    return upTicks.labelWidth() + (up.name().isEmpty() ? 14 : 32);
  }

  int rightMargin() {
    return bar.map(Shading::width).orElse(Math.max(10, acrossTicks.labelWidth() / 2));
  }

  String svg(int left, int top) {
    StringBuilder frame = new StringBuilder(Markup.rectangle(0, 0, size.width, size.height));
    StringBuilder labels = new StringBuilder();
    for (Axis.Tick tick : acrossTicks.all()) {
      frame.append("M" + Markup.point(x(tick.value()), size.height) + "v4");
      labels.append(Markup.text(x(tick.value()), size.height + 17, "middle", tick.label()));
    }
    for (Axis.Tick tick : upTicks.all()) {
      frame.append("M" + Markup.point(0, y(tick.value())) + "h-4");
      labels.append(Markup.text(-7, y(tick.value()) + 4, "end", tick.label()));
    }
    String acrossTitle = acrossTicks.title(across.name(), size.width + 20);
    String upTitle = upTicks.title(up.name(), size.height + 10);
    labels.append(Markup.text(size.width / 2.0, size.height + 35, "middle", acrossTitle));
    labels.append(Markup.upright(16 - leftMargin(), size.height / 2.0, upTitle));
    return "<g transform=\"translate(%s %s)\">\n<svg width=\"%s\" height=\"%s\" fill-rule=\"evenodd\">\n"
            .formatted(left, top, size.width, size.height)
        + content
        + "</svg>\n"
        + Style.FRAME.draw(frame.toString())
        + marks
        + labels
        + bar.map(shading -> shading.bar(size.width, size.height)).orElse("")
        + "</g>\n";
  }

  private void add(StringBuilder layer, String path, Style style, String label) {
    if (!path.isEmpty()) {
      layer.append(style.draw(path));
      if (!label.isEmpty()) {
        legend.putIfAbsent(label, style);
      }
    }
  }

  private static double near(double pixel, int length) {
    return Math.max(-5, Math.min(length + 5, pixel));
  }
}
