package org.levee.internal.data;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.levee.internal.data.ColumnGuess.Role;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/** Writes a first problem as YAML, in which a user's text can be nothing but text. */
record DraftText(LogDraft draft) {
  // Controls, line breaks, and the invisible or unusual spaces that a reader of YAML would alter.
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");
  private static final int LINE_WIDTH = 98;
  private static final int COMMENT_COLUMN = 32;
  // A spectrum or a picture in each row would otherwise bury the problem.
  private static final int MOST_COLUMNS_TOLD = 40;
  // Beyond so many zeros, an exponent is easier to read.
  private static final int MOST_ZEROS = 6;

  String afterReading(RecordedSystem log) {
    List<String> lines = new ArrayList<>();
    String period =
        log.clock()
            .map(clock -> (Figures.rounded(clock.period(), 7) + " " + clock.unit()).strip())
            .map(length -> ", with a period of " + length)
            .orElse(", with no clock");
    lines.add("The log gives " + Figures.count(log.size()) + " transition(s)" + period + ".");
    lines.addAll(log.notes());
    return text(lines);
  }

  String afterRefusal(InputException fault) {
    return text(List.of("MEND FIRST: " + fault.getMessage()));
  }

  private String text(List<String> findings) {
    StringBuilder text = new StringBuilder();
    text.append(
        """
        # A first problem, made from a log. Save it in the folder where you ran levee init, and:
        #   1. Check which columns are states and which are inputs. That is a GUESS.
        #   2. Narrow each state to its safe range, and each input to what the controller may use.
        #   3. Put the states in which the plant may start under 'initial'.
        # Then, for a noisy measured log:  levee fit THIS-FILE
        # Or, for an exact one:            levee synth THIS-FILE
        #
        """);
    findings.forEach(finding -> text.append(comment(finding)));
    text.append("name: ").append(quoted(name())).append("\n\n");
    text.append(line("states:", "the log's ranges, rounded outward; to leave one is unsafe"));
    draft.variables(Role.STATE).forEach(state -> text.append(variable(state)));
    List<DraftVariable> inputs = draft.variables(Role.INPUT);
    text.append(
        inputs.isEmpty()
            ? "\n# No column seems to be an input. Log one that varies, or move one here.\n# inputs:\n"
            : "\n" + line("inputs:", "what the controller sets; move any other to 'disturbances'"));
    inputs.forEach(input -> text.append(variable(input)));
    text.append(otherColumns()).append(system());
    text.append("\nproperty:\n").append(line("  initial:", "a placeholder, round the middle"));
    for (DraftVariable state : draft.variables(Role.STATE)) {
      text.append("    " + state.name() + ": " + pair(state.initial()) + "\n");
    }
    return text.append(line("  horizon: infinite", "or a number of steps")).toString();
  }

  private String name() {
    String file = String.valueOf(LogFile.at(Path.of(draft.data())).path().getFileName());
    return file.replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static String variable(DraftVariable variable) {
    return line(
        "  " + variable.name() + ": " + pair(variable.range()),
        "guess: " + variable.guess().reason());
  }

  private String otherColumns() {
    List<ColumnGuess> others =
        draft.guesses().stream()
            .filter(guess -> !List.of(Role.STATE, Role.INPUT).contains(guess.role()))
            // A separator at the end of each row makes a column with nothing in it.
            .filter(guess -> !guess.column().isEmpty() || !guess.column().heading().isEmpty())
            .toList();
    if (others.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder("\n# The other columns:\n");
    for (ColumnGuess guess : others.subList(0, Math.min(others.size(), MOST_COLUMNS_TOLD))) {
      String reason =
          guess.role() == Role.NEXT_STATE
              ? "it is the next value of " + label(guess.state())
              : guess.reason();
      String verdict = guess.role() == Role.LEFT_OUT ? " is left out: " : ": ";
      text.append("#   " + label(guess.column().cell()) + verdict + reason + "\n");
    }
    if (others.size() > MOST_COLUMNS_TOLD) {
      text.append("#   and " + (others.size() - MOST_COLUMNS_TOLD) + " more\n");
    }
    return text.toString();
  }

  private String label(int cell) {
    String heading = draft.headings().get(cell);
    return heading.isEmpty() ? "column " + (cell + 1) : quoted(heading);
  }

  private String system() {
    StringBuilder text = new StringBuilder("\nsystem:\n");
    text.append(line("  data: " + quoted(draft.data()), "relative to this file"));
    Map<String, Object> columns = draft.columns();
    if (!columns.isEmpty()) {
      text.append(line("  columns:", "a heading, or a number from 1"));
      columns.forEach(
          (key, column) ->
              text.append(
                  "    %s: %s\n"
                      .formatted(
                          key, column instanceof String heading ? quoted(heading) : column)));
    }
    if (draft.needsResampling()) {
      text.append(line("  resample: auto", "the signals have rows and times of their own"));
    }
    return text.append(
            line(
                "  # noise: 0.001", "for synth: how far a logged next state may be from the truth"))
        .toString();
  }

  private static String line(String content, String remark) {
    return content
        + " ".repeat(Math.max(2, COMMENT_COLUMN - content.length()))
        + "# "
        + remark
        + "\n";
  }

  private static String comment(String sentences) {
    StringBuilder text = new StringBuilder("#");
    int lineStart = 0;
    for (String word : UNPRINTABLE.matcher(sentences).replaceAll(" ").split(" +", -1)) {
      if (text.length() - lineStart + word.length() > LINE_WIDTH) {
        lineStart = text.length() + 1;
        text.append("\n#");
      }
      text.append(' ').append(word);
    }
    return text.append('\n').toString();
  }

  private static String pair(List<BigDecimal> ends) {
    return ends.stream().map(DraftText::number).collect(joining(", ", "[", "]"));
  }

  private static String number(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    boolean plain = -bare.scale() <= MOST_ZEROS && bare.scale() - bare.precision() <= MOST_ZEROS;
    return plain ? bare.toPlainString() : bare.toString().replace('E', 'e');
  }

  private static String quoted(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + UNPRINTABLE
            .matcher(escaped)
            .replaceAll(found -> "\\\\U%08X".formatted(found.group().codePointAt(0)))
        + '"';
  }
}
