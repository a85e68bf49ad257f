package org.levee.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** One HTML file that needs no script and no network, with its figures numbered in turn. */
final class Document {
  private final StringBuilder body = new StringBuilder();
  private int figures;

  void append(String html) {
    body.append(html);
  }

  void heading(String text) {
    body.append(Markup.element("h2", text));
  }

  void add(Figure figure) {
    body.append(figure.html(++figures));
  }

  String html(String title, String footer) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        %s<style>
        %s</style>
        </head>
        <body>
        <svg class="patterns" width="0" height="0" aria-hidden="true">
        %s</svg>
        %s%s</body>
        </html>
        """
        .formatted(
            Markup.element("title", title),
            style(),
            Style.PATTERNS,
            body,
            Markup.element("footer", footer));
  }

  private static String style() {
    try (InputStream sheet =
        Objects.requireNonNull(Document.class.getResourceAsStream("report.css"))) {
      return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
