package org.levee.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.levee.internal.data.StepHeading.Mark;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** Refuses a log whose headings or first rows leave its layout in doubt. */
record LayoutDoubts(LogHead head) {
  // What may follow or precede a state's name in the heading of its value at another step.
  private static final String OTHER_STEP =
      "_?(0|1|2|p|n|[kt]1|after|before|end|final|out|post|succ|prev|previous|last|old|\\W?[ktn]_1\\W?)";
  private static final String OTHER_STEP_BEFORE = "(prev|previous|last|old)_?";
  // A cell that is lacking now and then is a fault of its row, and is reported there.
  private static final double LEAST_LACKING_SHARE = 0.25;
  private static final int LEAST_LACKING_ROWS = 2;

  /** With nothing that orders the rows, x and x1 may be the two ends of a transition. */
  void requireNoOtherStep() {
    if (head.headings().declinesNext()) {
      return;
    }
    List<Optional<Integer>> others =
        IntStream.range(0, head.headings().states()).mapToObj(this::otherStep).toList();
    if (others.stream().allMatch(Optional::isPresent)) {
      throw nextOrNot(
          0, others.get(0).orElseThrow(), "the state at another step, or another signal");
    }
  }

  /** Notes next states that were found by a mark, and tests those that may be rates. */
  void checkNextStates(boolean hasTime, Recording recording) {
    boolean noted = false;
    for (int state = 0; state < head.headings().states(); state++) {
      int column = head.headings().dimension() + state;
      int cell = head.header().cell(column);
      String heading = head.header().cells().get(cell);
      if (head.headings().wanted(column).given() || Headings.loose(heading).contains("next")) {
        continue;
      }
      if (hasTime
          && StepHeading.of(heading).mark() == Mark.LIKELY_NEXT
          && !leadsState(state, cell)) {
        throw nextOrNot(state, cell, "the next state, or another signal such as its rate");
      }
      if (!noted) {
        recording.note(LogNote.NEXT_BY_MARK, cell + 1, recording.log());
        noted = true;
      }
    }
  }

  /** Refuses signals on alternate rows, unless the problem asks to resample them. */
  void requireWholeRows(boolean timed) {
    List<List<String>> rows = head.firstRows();
    for (int state = 0; state < head.headings().states(); state++) {
      int cell = head.header().cell(state);
      long lacking = rows.stream().filter(row -> CellNumbers.isLacking(row.get(cell))).count();
      if (lacking >= LEAST_LACKING_ROWS
          && lacking < rows.size()
          && (double) lacking >= LEAST_LACKING_SHARE * rows.size()) {
        throw new InputException(
            head.place(head.header().line() + 1, cell),
            "the state has no value on %s of the first %s rows, as when each signal has its own rows"
                .formatted(lacking, rows.size()),
            (timed ? "Add" : "Name the time under 'columns', and add")
                + " 'resample: auto' beside 'data', to hold the inputs and pair them with the"
                + " states by their times.");
      }
    }
  }

  private Optional<Integer> otherStep(int state) {
    String heading = head.header().cells().get(head.header().cell(state));
    String name = Pattern.quote(Headings.loose(UnitHeading.of(heading).name()));
    Pattern other = Pattern.compile(name + OTHER_STEP + "|" + OTHER_STEP_BEFORE + name);
    return head
        .freeCells(
            cell ->
                other
                    .matcher(Headings.loose(UnitHeading.of(head.header().cells().get(cell)).name()))
                    .matches())
        .stream()
        .findFirst();
  }

  /** Returns whether a cell mostly holds what the state is on the row below. */
  private boolean leadsState(int state, int cell) {
    List<List<String>> rows = head.firstRows();
    int stateCell = head.header().cell(state);
    long leading =
        IntStream.range(1, rows.size())
            .filter(
                row ->
                    CellNumbers.lenient(rows.get(row - 1).get(cell))
                        == CellNumbers.lenient(rows.get(row).get(stateCell)))
            .count();
    return 2 * leading >= rows.size();
  }

  private InputException nextOrNot(int state, int cell, String readings) {
    String key = head.headings().wanted(head.headings().dimension() + state).key();
    String heading = head.header().cells().get(cell);
    return head.file()
        .error(
            head.header().line(),
            "the column " + Spelling.quote(heading) + " may hold " + readings,
            "If it is the next state, write columns: {%s: \"%s\"}. If each row is one time step, write columns: {%s: none}."
                .formatted(key, heading, key));
  }
}
