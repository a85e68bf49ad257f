package org.levee.internal.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.data.ColumnGuess.Role;
import org.levee.internal.data.TimeHeading.Likelihood;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A first problem for a log.
 *
 * @param data the log's name in the problem
 * @param headings those of all columns, empty where there are none
 */
record LogDraft(String data, List<String> headings, List<ColumnGuess> guesses) {
  private static final Logger LOG = LoggerFactory.getLogger(LogDraft.class);
  // A cell that is lacking now and then is a fault of its row, and no layout.
  private static final double LEAST_GAP_SHARE = 0.25;

  /** Returns the text of the problem, or nothing if there is no such file. */
  static Optional<String> write(Path given, SystemFactory reader) {
    LogFile log = LogFile.at(given);
    if (!Files.exists(log.path())) {
      return Optional.empty();
    }
    LogDraft draft = of(log);
    if (draft.variables(Role.STATE).isEmpty()) {
      throw log.error(
          "no column of numbers varies, but for the time and counters",
          "Give a log of the plant's states and inputs.");
    }
    DraftText text = new DraftText(draft);
    // Only the reader itself can say what it will make of the log.
    try (DynamicalSystem system = reader.create(draft.request())) {
      return Optional.of(text.afterReading((RecordedSystem) system));
    } catch (InputException fault) {
      LOG.warn("The problem is printed, but cannot be run yet. {}", fault.getMessage());
      return Optional.of(text.afterRefusal(fault));
    }
  }

  private static LogDraft of(LogFile log) {
    // The log is read twice, which a pipe cannot be.
    if (!Files.isRegularFile(log.path())) {
      throw log.error("this is a folder or a pipe", "Name the file of a log.");
    }
    try (TableFile file = log.largestTable()) {
      LogOutline outline = LogOutline.of(file);
      String part =
          file instanceof BinaryTable table && !table.name().isEmpty()
              ? table.name()
              : log.part().orElse("");
      return new LogDraft(
          log.path() + (part.isEmpty() ? "" : LogFile.PART_MARK + part),
          outline.headings(),
          ColumnGuesses.of(ColumnSummary.of(file, outline), outline.hasHeader()));
    }
  }

  /** Returns the states or the inputs, in the order of their columns. */
  List<DraftVariable> variables(Role role) {
    List<DraftVariable> all = new ArrayList<>();
    for (ColumnGuess guess : guesses) {
      if (guess.role() == Role.STATE || guess.role() == Role.INPUT) {
        int cell = guess.column().cell();
        List<String> taken = new ArrayList<>(headings);
        taken.remove(cell);
        all.forEach(other -> taken.add(other.name()));
        Optional<ColumnSummary> next =
            guesses.stream().filter(g -> g.state() == cell).map(ColumnGuess::column).findFirst();
        all.add(DraftVariable.of(guess, next, taken));
      }
    }
    return all.stream().filter(variable -> variable.guess().role() == role).toList();
  }

  /** Returns the section {@code columns}: headings as text, and positions as numbers. */
  Map<String, Object> columns() {
    Map<String, Object> columns = new LinkedHashMap<>();
    for (Role role : List.of(Role.STATE, Role.INPUT)) {
      for (DraftVariable variable : variables(role)) {
        map(variable.name(), variable.guess().column(), columns);
        variable.next().ifPresent(next -> map(variable.name() + "_next", next, columns));
      }
    }
    for (ColumnGuess guess : guesses) {
      String heading = guess.column().heading();
      if (guess.role() == Role.RUN && heading.isEmpty()) {
        map("run", guess.column(), columns);
      } else if (guess.role() == Role.CLOCK
          && !hasNextStates()
          && TimeHeading.of(heading, "").likelihood().compareTo(Likelihood.DOUBTFUL) >= 0) {
        map("time", guess.column(), columns);
      }
    }
    return columns;
  }

  /** Returns whether the signals have rows, and so times, of their own. */
  boolean needsResampling() {
    return !hasNextStates()
        && has(Role.CLOCK)
        && variables(Role.STATE).stream()
            .anyMatch(state -> state.guess().column().gapShare() >= LEAST_GAP_SHARE);
  }

  boolean hasNextStates() {
    return has(Role.NEXT_STATE);
  }

  private boolean has(Role role) {
    return guesses.stream().anyMatch(guess -> guess.role() == role);
  }

  private void map(String key, ColumnSummary column, Map<String, Object> columns) {
    String heading = column.heading();
    if (heading.isEmpty()
        || heading.equalsIgnoreCase("none")
        || Collections.frequency(headings, heading) > 1) {
      columns.put(key, column.cell() + 1);
    } else if (!heading.equals(key)) {
      columns.put(key, heading);
    }
  }

  private SystemRequest request() {
    Map<String, Object> section = new LinkedHashMap<>(Map.of("data", data));
    if (!columns().isEmpty()) {
      section.put("columns", columns());
    }
    if (needsResampling()) {
      section.put(SignalRows.KEY, "auto");
    }
    return new SystemRequest(
        ranges(Role.STATE), ranges(Role.INPUT), Settings.of("system", section), Path.of(""));
  }

  private List<Variable> ranges(Role role) {
    return variables(role).stream().map(DraftVariable::variable).toList();
  }
}
