package org.levee.internal.summary;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.levee.internal.problem.Fitted;
import org.levee.internal.result.Fit;
import org.levee.internal.text.Figures;
import org.levee.spi.Settings;

/** Writes a fitted model as a problem file, with comments for the person who will edit it. */
public final class FittedFile {
  private static final int WIDTH = 98;
  // These hold one entry a line. Any other value is short enough for one line.
  private static final Set<String> BLOCKS =
      Set.of(
          "states",
          "inputs",
          "disturbances",
          "system",
          "system.constants",
          "system.definitions",
          "system.equations",
          "system.fitted",
          "controller",
          "property",
          "method");

  private final Map<String, String> comments = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private FittedFile(Fit fit, Fit.Model model) {
    Fitted record = model.written().system().fitted().orElseThrow();
    comment("", "Written by 'levee fit' from a log. A step is " + record.step() + ".");
    fit.obstacle().ifPresent(obstacle -> comment("", obstacle.reason()));
    record
        .earlier()
        .forEach((state, source) -> comments.put("states." + state, source + ", one step earlier"));
    comments.put(
        "system.noise",
        "The tube: it holds all "
            + Figures.count(model.steps())
            + " steps of the log, with room to spare.");
    comments.put(
        "system.fitted",
        "While this stands, the best verdict is conditional. Remove it only to vouch for the equations and the tube yourself.");
    comments.put(
        "system.fitted.epsilon",
        "A new step leaves the tube with at most this chance, if steps are independent and like the log's.");
    if (!record.earlier().isEmpty()) {
      comments.put("property.initial", "The earlier values say that the plant starts at rest.");
    }
    if (model.written().unsafe().size() > fit.problem().unsafe().size()) {
      comments.put(
          "property.unsafe",
          "The last regions are the states that are too far from the log for the model.");
    }
  }

  public static String of(Fit fit, Fit.Model model) {
    FittedFile file = new FittedFile(fit, model);
    file.block(model.written().source(), "");
    return file.text.toString();
  }

  private void block(Settings section, String indent) {
    section
        .entries()
        .forEach(
            (key, value) -> {
              Optional.ofNullable(comments.get(value.place()))
                  .ifPresent(words -> comment(indent, words));
              text.append(indent).append(YamlText.key(key)).append(':');
              if (BLOCKS.contains(value.place())
                  && value.isMapping()
                  && !value.entries().isEmpty()) {
                text.append('\n');
                block(value, indent + "  ");
              } else if (value.isList() && value.items().stream().anyMatch(Settings::isMapping)) {
                value
                    .items()
                    .forEach(
                        item ->
                            text.append('\n')
                                .append(indent)
                                .append("  - ")
                                .append(YamlText.flow(item)));
                text.append('\n');
              } else {
                text.append(' ').append(YamlText.flow(value)).append('\n');
              }
            });
  }

  private void comment(String indent, String words) {
    Wrapping.lines("", Page.printable(words), WIDTH - indent.length())
        .forEach(line -> text.append(indent).append("# ").append(line).append('\n'));
  }
}
