package org.levee.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a log with a header, of one transition a row or one time step a row. */
final class TableLog {
  private static final Logger LOG = LoggerFactory.getLogger(TableLog.class);
  private static final Pattern UNIT = Pattern.compile("[^-+−.,\\d].*|1|1/.*|-");
  // Enough rows to see whether a column advances as a clock does.
  private static final int PREVIEW_ROWS = 200;

  private final CsvFile file;
  private final Headings headings;
  private final Header header;
  private final CellNumbers numbers;
  private final Recording recording;
  private final boolean timeSteps;
  // x, u and x⁺.
  private final double[] transition;
  private final List<String> previous = new ArrayList<>();
  private @Nullable ClockReader clock;
  private long previousLine;
  private long stepsInRun;
  private boolean underHeader = true;
  private boolean afterGap;
  private boolean warnedOfGap;

  private TableLog(CsvFile file, Headings headings, Recording recording) {
    this.file = file;
    this.headings = headings;
    this.header = Header.find(file, headings);
    this.numbers = new CellNumbers(file, header.separator());
    this.recording = recording;
    this.timeSteps = header.cell(headings.dimension()) < 0;
    this.transition = new double[headings.run()];
  }

  /** Adds the transitions of a file, which the problem calls by a name, to a recording. */
  static void read(
      Path path, String name, SystemRequest request, Recording recording, Timeline timeline) {
    Headings headings = new Headings(request);
    try (CsvFile file = new CsvFile(path)) {
      TableLog log = new TableLog(file, headings, recording);
      Settings section = request.parameters();
      if (log.timeSteps && section.find("sampling").isPresent()) {
        throw section
            .get("sampling")
            .error(
                name + " has one time step a row, and the steps of a run are not independent",
                "Remove 'sampling' and use the cover, which needs no distribution.");
      }
      log.begin(name, timeline);
      file.read(log.header.separator(), new Rows(file, log::row));
      log.endRun();
      log.numbers.finish();
      if (log.clock != null) {
        log.clock.finish();
      }
    }
  }

  private void begin(String name, Timeline timeline) {
    ClockSearch search = clockSearch();
    Optional<ClockColumns> columns = timeSteps ? search.ofTimeSteps() : search.ofTransitions();
    recording.beginSource(name + ", line", columns.isPresent());
    int run = header.cell(headings.run());
    recording.describe(
        name
            + (timeSteps ? ": one time step a row, " : ": one transition a row, ")
            + (header.isAbsent() ? "with no header" : "with a header")
            + (timeSteps && run >= 0 ? "; runs by column " + (run + 1) : "")
            + columns.map(found -> "; clock in column " + (found.cell() + 1)).orElse("; no clock"));
    if (columns.isPresent()) {
      clock = new ClockReader(file, header, columns.get(), numbers, timeline);
    } else if (timeSteps) {
      search.doubtfulCell().ifPresent(recording::noteDoubtfulClock);
    }
  }

  private ClockSearch clockSearch() {
    List<List<String>> rows = new ArrayList<>();
    file.preview(
        header.separator(),
        new Rows(
            file,
            (line, cells) -> {
              if (line > header.line()
                  && rows.size() < PREVIEW_ROWS
                  && Rows.filled(cells) > 0
                  && !isComment(cells)
                  && !isHeader(cells)) {
                rows.add(List.copyOf(cells));
              }
            }));
    List<String> units = !rows.isEmpty() && isUnits(rows.get(0)) ? rows.remove(0) : List.of();
    rows.removeIf(cells -> cells.size() < header.cells().size());
    return new ClockSearch(file, headings, header, units, rows);
  }

  private void row(long line, List<String> cells) {
    if (line <= header.line()) {
      requireTitle(line, cells);
    } else if (Rows.filled(cells) == 0 || isComment(cells)) {
      afterGap = true;
    } else if (!startsWithNumber(cells) && isHeader(cells)) {
      // Logs that were joined into one file keep their headers.
      endRun();
      underHeader = true;
    } else if (underHeader && isUnits(cells)) {
      LOG.warn("{}, line {} is taken for units, and skipped.", file.path(), line);
      if (clock != null) {
        clock.requireSameUnit(line, cells);
      }
      underHeader = false;
    } else {
      requireWidth(line, cells);
      if (timeSteps) {
        timeStep(line, cells);
      } else {
        parse(cells, line, 0, transition.length, 0);
        if (clock != null) {
          // No row here depends on its neighbours, so a step of no length is just left out.
          clock.read(line, cells, /* inMotion= */ false);
        }
        recording.add(transition, line);
      }
      underHeader = false;
      afterGap = false;
    }
  }

  /** The input on the last row of a run leads nowhere, so it is never read and may be empty. */
  private void timeStep(long line, List<String> cells) {
    int run = header.cell(headings.run());
    if (run >= 0 && cells.get(run).isEmpty()) {
      throw file.error(
          line, "column " + (run + 1) + " names no run", "Name the run on each of its rows.");
    }
    if (run >= 0 && stepsInRun > 0 && !cells.get(run).equals(previous.get(run))) {
      endRun();
    }
    int states = headings.states();
    System.arraycopy(transition, headings.dimension(), transition, 0, states);
    if (stepsInRun > 0 && clock == null) {
      parse(previous, previousLine, states, headings.dimension(), states);
    }
    parse(cells, line, 0, states, headings.dimension());
    if (clock != null && clock.read(line, cells, isInMotion())) {
      parseInputsIfGiven();
    }
    if (stepsInRun++ > 0) {
      warnOfBlankRow(line);
      recording.add(transition, previousLine);
    }
    previous.clear();
    previous.addAll(cells);
    previousLine = line;
  }

  private boolean isInMotion() {
    return !Arrays.equals(
        transition, 0, headings.states(), transition, headings.dimension(), transition.length);
  }

  /** Only the period will tell whether a run ends here, so a missing input is NaN until then. */
  private void parseInputsIfGiven() {
    for (int column = headings.states(); column < headings.dimension(); column++) {
      String text = previous.get(header.cell(column));
      if (text.isEmpty() || (!startsAsNumber(text) && CellNumbers.isMissing(text))) {
        transition[column] = Double.NaN;
      } else {
        parse(previous, previousLine, column, column + 1, column);
      }
    }
  }

  /** Spares most cells a slow match. */
  private static boolean startsAsNumber(String text) {
    int first = text.length() > 1 && text.charAt(0) == '-' ? 1 : 0;
    return Character.isDigit(text.charAt(first));
  }

  private void warnOfBlankRow(long line) {
    if (afterGap && !warnedOfGap && clock == null && header.cell(headings.run()) < 0) {
      warnedOfGap = true;
      LOG.warn(
          "{}, line {} continues the run above it. If it starts another, add a 'run' column.",
          file.path(),
          line);
    }
  }

  private void endRun() {
    if (stepsInRun == 1) {
      recording.addLoneStep();
    }
    stepsInRun = 0;
    recording.endRun();
    if (clock != null) {
      clock.endRun();
    }
  }

  /** Reads some columns of {@link Headings} into the transition, from a position on. */
  private void parse(List<String> cells, long line, int from, int to, int position) {
    for (int column = from; column < to; column++) {
      int cell = header.cell(column);
      transition[position++] = numbers.read(cells.get(cell), line, cell, header.cells().get(cell));
    }
  }

  /** In a row of another length, no one can tell which cells have moved. */
  private void requireWidth(long line, List<String> cells) {
    int width = header.cells().size();
    if (cells.size() < width) {
      throw file.error(
          line,
          "the row has " + cells.size() + " cell(s), but the header has " + width,
          "Complete the row, with the header's separator, or remove it.");
    }
    if (Rows.filled(cells) > width) {
      throw file.error(
          line,
          "the row has " + Rows.filled(cells) + " cells, but the header has " + width,
          header.separator() == ','
              ? "Give each column a heading. With decimal commas, separate cells by semicolons."
              : "Give each column a heading, and quote text that holds the separator.");
    }
  }

  private void requireTitle(long line, List<String> cells) {
    int width = header.cells().size();
    if (line < header.line()
        && Rows.filled(cells) == width
        && needed(cells).allMatch(CellNumbers::isNumber)) {
      throw file.error(
          line,
          "these numbers stand above the header, which is on line " + header.line(),
          "Move the header up, or remove them.");
    }
  }

  private boolean startsWithNumber(List<String> cells) {
    String first = Rows.cellOrEmpty(cells, header.cell(0));
    return !first.isEmpty() && "-.0123456789".indexOf(first.charAt(0)) >= 0;
  }

  private boolean isHeader(List<String> cells) {
    return Header.names(cells, header.separator()).equals(header.cells());
  }

  /** A row that has numbers where they are due is never a comment: its # may be a run's name. */
  private boolean isComment(List<String> cells) {
    String first = cells.get(0);
    return Rows.hasCommentMark(first)
        && !CellNumbers.isMissing(first)
        && !isHeader(cells)
        && (first.length() == 1 || needed(cells).noneMatch(CellNumbers::isNumber));
  }

  /** A unit may be "1" or "-", but a row of units is not mostly numbers. */
  private boolean isUnits(List<String> cells) {
    List<String> units = needed(cells).filter(text -> !text.isEmpty()).toList();
    return units.stream()
            .allMatch(text -> UNIT.matcher(text).matches() && !CellNumbers.isMissing(text))
        && 2 * units.stream().filter(CellNumbers::isNumber).count() < units.size();
  }

  /** Returns the cells of a row that hold states and inputs. */
  private Stream<String> needed(List<String> cells) {
    return IntStream.range(0, headings.run())
        .map(header::cell)
        .filter(cell -> cell >= 0 && cell < cells.size())
        .mapToObj(cells::get);
  }
}
