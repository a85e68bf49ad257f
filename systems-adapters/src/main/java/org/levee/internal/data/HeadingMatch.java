package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.levee.internal.data.StepHeading.Mark;

/**
 * Gives the cells of one row to the wanted columns, surest fits first: exact names, so that the
 * states T and t stay apart, then loose names, then names with a unit or with a mark of the step.
 */
final class HeadingMatch {
  private final Headings headings;
  private final List<String> row;
  private final List<StepHeading> parts;
  private final List<List<Integer>> found;
  private final Set<Integer> taken = new HashSet<>();

  private HeadingMatch(Headings headings, List<String> row) {
    this.headings = headings;
    this.row = row;
    this.parts = row.stream().map(StepHeading::of).toList();
    this.found = new ArrayList<>(Collections.nCopies(headings.run() + 1, List.of()));
  }

  /** Returns the cells that fit each column of {@link Headings}. */
  static List<List<Integer>> of(Headings headings, List<String> row) {
    return new HeadingMatch(headings, row).match();
  }

  private List<List<Integer>> match() {
    for (int column = 0; column < headings.run(); column++) {
      claimWhole(column, row, UnaryOperator.identity());
    }
    // Case tells quantities of one letter apart: the state T is "T (°C)", and not the time t.
    for (int column = 0; column < headings.run(); column++) {
      if (headings.stems(column).stream().anyMatch(stem -> stem.length() == 1)) {
        claimStem(column, UnaryOperator.identity(), /* byWordOnly= */ true);
      }
    }
    List<String> looseRow = row.stream().map(Headings::loose).toList();
    for (int column = 0; column <= headings.run(); column++) {
      claimWhole(column, looseRow, Headings::loose);
    }
    for (int column = 0; column < headings.run(); column++) {
      claimStem(column, UnaryOperator.identity(), /* byWordOnly= */ false);
    }
    for (int column = 0; column < headings.run(); column++) {
      if (headings.stems(column).stream().noneMatch("t"::equalsIgnoreCase)) {
        claimStem(column, Headings::loose, /* byWordOnly= */ false);
      }
    }
    return found;
  }

  private void claimWhole(int column, List<String> cells, UnaryOperator<String> spelling) {
    for (String name : headings.wanted(column).names()) {
      if (found.get(column).isEmpty()) {
        String spelt = spelling.apply(name);
        claim(column, cell -> cells.get(cell).equals(spelt));
      }
    }
  }

  /** With {@code byWordOnly}, a next state must have the word "next". */
  private void claimStem(int column, UnaryOperator<String> spelling, boolean byWordOnly) {
    if (!found.get(column).isEmpty()) {
      return;
    }
    List<String> stems = headings.stems(column).stream().map(spelling).toList();
    claim(
        column,
        cell ->
            (column < headings.dimension()
                    ? namesPresent(cell, stems, spelling)
                    : namesNext(cell, stems, spelling))
                && (column < headings.dimension()
                    || !byWordOnly
                    || Headings.loose(row.get(cell)).contains("next")));
  }

  private boolean namesPresent(int cell, List<String> stems, UnaryOperator<String> spelling) {
    StepHeading part = parts.get(cell);
    if (part.mark() != Mark.NONE && hasUnitAfter(cell, stems, spelling)) {
      return true;
    }
    return stems.contains(spelling.apply(part.name()))
        && switch (part.mark()) {
          case NONE, PRESENT -> true;
          case SUBSCRIPT -> parts.stream().anyMatch(StepHeading::isNext);
          case NEXT, LIKELY_NEXT -> false;
        };
  }

  /** A variable's own name may end as a mark does: {@code x_new (m)}. */
  private boolean hasUnitAfter(int cell, List<String> stems, UnaryOperator<String> spelling) {
    return stems.contains(spelling.apply(UnitHeading.of(row.get(cell)).name()));
  }

  private boolean namesNext(int cell, List<String> stems, UnaryOperator<String> spelling) {
    return parts.get(cell).isNext() && stems.contains(spelling.apply(parts.get(cell).name()));
  }

  private void claim(int column, IntPredicate fits) {
    List<Integer> cells =
        IntStream.range(0, row.size()).filter(fits).filter(taken::add).boxed().toList();
    found.set(column, cells);
  }
}
