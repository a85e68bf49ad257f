package org.levee.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.levee.internal.result.LogNote;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a log that is one table: tells its layout, and passes its rows of data on. */
final class TableLog {
  private static final Logger LOG = LoggerFactory.getLogger(TableLog.class);

  private final LogHead head;
  private final TableFile file;
  private final Header header;
  private final RowKinds kinds;
  private final CellNumbers numbers;
  private final Recording recording;
  private @Nullable ClockReader clock;
  private boolean underHeader = true;
  private boolean afterBlank;
  private boolean warnsOfBlank;

  private TableLog(LogHead head, Recording recording) {
    this.head = head;
    this.file = head.file();
    this.header = head.header();
    this.kinds = new RowKinds(head.headings(), header);
    this.numbers = new CellNumbers(file, header.separator());
    this.recording = recording;
  }

  /** Adds the transitions of a file, which the problem calls by a name, to a recording. */
  static void read(
      Path path, String name, SystemRequest request, Recording recording, Timeline timeline) {
    Headings headings = new Headings(request);
    try (TableFile file = LogFile.at(path).table(headings)) {
      TableLog log = new TableLog(LogHead.of(file, headings), recording);
      try (DataRows rows = log.begin(name, request.parameters(), timeline)) {
        file.read(log.header.separator(), new Rows(file, (line, row) -> log.row(line, row, rows)));
        log.numbers.finish();
        rows.finish();
      }
      if (log.clock != null) {
        log.clock.finish();
      }
    }
  }

  private DataRows begin(String name, Settings section, Timeline timeline) {
    ClockSearch search = new ClockSearch(head);
    Optional<ClockColumns> columns =
        head.hasTimeSteps() ? search.ofTimeSteps() : search.ofTransitions();
    recording.beginSource(name + ", " + file.rowWords(), columns.isPresent());
    recording.sharedColumns().requireSameUnits(head);
    if (head.width().doubtfulHeadings() > 0) {
      recording.note(
          LogNote.HEADINGS_WITHOUT_COLUMN, head.width().doubtfulHeadings(), recording.log());
    }
    clock =
        columns.map(found -> new ClockReader(file, header, found, numbers, timeline)).orElse(null);
    int clockCell = columns.map(ClockColumns::cell).orElse(-1);
    if (!head.hasTimeSteps()) {
      return transitions(name, section, search, clockCell);
    }
    refuse(
        section.find("sampling"),
        name + " has one time step a row, and the steps of a run are not independent",
        "Remove 'sampling' and use the cover, which needs no distribution.");
    if (clock == null) {
      search
          .doubtfulCell()
          .ifPresent(cell -> recording.note(LogNote.DOUBTFUL_CLOCK, cell + 1, recording.log()));
    }
    Optional<Settings> resample = section.find(SignalRows.KEY);
    return resample.isPresent()
        ? signals(name, resample.get(), clockCell)
        : timeSteps(name, clockCell);
  }

  private DataRows transitions(String name, Settings section, ClockSearch search, int clockCell) {
    String fault = name + " has one transition a row";
    refuse(section.find(SignalRows.KEY), fault + ", so there is nothing to resample", "Remove it.");
    if (section.get("data").items().size() == 1) {
      for (String key : List.of(StepCounter.KEY, EpisodeFlags.KEY)) {
        refuse(head.headings().given(key), fault + ", so it has no runs to split", "Remove it.");
      }
    }
    new LayoutDoubts(head).checkNextStates(search.hasLoneTime() && clock == null, recording);
    describe(name, "one transition a row", "", clockCell);
    return new TransitionRows(head, numbers, clock, recording);
  }

  private DataRows timeSteps(String name, int clockCell) {
    LayoutDoubts doubts = new LayoutDoubts(head);
    doubts.requireWholeRows(clock != null);
    RunMarks marks = new RunMarks(head, clockCell, recording, /* rowsShareSteps= */ false);
    if (clock == null && marks.isEmpty()) {
      doubts.requireNoOtherStep();
      warnsOfBlank = true;
    }
    if (clock == null) {
      marks
          .counter()
          .ifPresent(counter -> recording.sharedColumns().requireSameIncrement(head, counter));
    }
    describe(name, "one time step a row", marks.describe(), clockCell);
    return new TimeStepRows(head, numbers, clock, marks, recording);
  }

  private DataRows signals(String name, Settings resample, int clockCell) {
    ClockReader times = clock;
    if (times == null) {
      throw resample.error(
          name + " has no clock by which to resample it",
          "Name the column of the time, as in columns: {time: \"heading\"}, or remove 'resample'.");
    }
    RunMarks marks = new RunMarks(head, clockCell, recording, /* rowsShareSteps= */ true);
    describe(name, "signals with their own times, resampled", marks.describe(), clockCell);
    return new SignalRows(head, numbers, times, marks, recording, resample);
  }

  private void describe(String name, String layout, String runs, int clockCell) {
    recording.describe(
        "%s: %s, with %s header%s; %s"
            .formatted(
                name,
                layout,
                header.isAbsent() ? "no" : "a",
                runs,
                clockCell < 0 ? "no clock" : "clock in column " + (clockCell + 1)));
  }

  private static void refuse(Optional<Settings> key, String fault, String remedy) {
    if (key.isPresent()) {
      throw key.get().error(fault, remedy);
    }
  }

  private void row(long line, List<String> cells, DataRows rows) {
    if (line <= header.line()) {
      requireTitle(line, cells);
    } else if (Rows.filled(cells) == 0 || kinds.isComment(cells)) {
      afterBlank = true;
    } else if (kinds.isHeader(cells)) {
      rows.endPart();
      underHeader = true;
    } else if (underHeader && kinds.isUnits(cells)) {
      LOG.warn("{} is taken for units, and skipped.", file.place(line));
      if (clock != null) {
        clock.requireSameUnit(line, cells);
      }
      underHeader = false;
      afterBlank = false;
    } else {
      head.width().complete(line, cells);
      warnOfBlankRow(line);
      rows.row(line, cells);
      underHeader = false;
      afterBlank = false;
    }
  }

  private void warnOfBlankRow(long line) {
    if (afterBlank && warnsOfBlank && !underHeader) {
      warnsOfBlank = false;
      LOG.warn(
          "{} continues the run above it. If it starts another, add a 'run' column.",
          file.place(line));
    }
  }

  private void requireTitle(long line, List<String> cells) {
    if (header.isAbsent() && kinds.seemsData(cells)) {
      throw file.error(
          line,
          "rows of equal length with numbers in the given columns start only on line "
              + (header.line() + 1),
          "Mend or remove the rows above that line.");
    }
    if (line < header.line() && kinds.seemsData(cells)) {
      throw file.error(
          line,
          "these numbers stand above the header, which is on line " + header.line(),
          "Move the header up, or remove them.");
    }
  }
}
