package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.binary.StoredArray.Unusable;
import org.levee.internal.binary.StoredArray.Values;
import org.levee.internal.binary.Table;
import org.levee.internal.data.TimeHeading.Likelihood;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a table of the arrays that a problem names, and of the others of their length. */
final class ArrayChoice {
  private static final Logger LOG = LoggerFactory.getLogger(ArrayChoice.class);

  private final ArrayInventory inventory;
  private final LogFile file;
  private final List<Values> arrays;
  private final List<Unusable> unusable;
  private final List<ArrayColumn> columns;

  ArrayChoice(ArrayInventory inventory) {
    this.inventory = inventory;
    file = inventory.file();
    arrays = inventory.arrays();
    unusable = inventory.unusable();
    columns = inventory.columns();
  }

  Table table(Headings headings) {
    inventory.requireArrays();
    warnOfUnusableMarks();
    boolean numbered =
        IntStream.range(0, headings.dimension()).anyMatch(column -> headings.position(column) >= 0);
    if (arrays.size() == 1
        && (arrays.get(0).name().isEmpty() || !headings.variablePositions().isEmpty())) {
      return inventory.lone();
    }
    List<String> names = new ArrayNames(columns).forProblem(headings);
    List<List<Integer>> matches = headings.match(names);
    requireFound(headings, names, matches);
    List<Integer> first = numbered ? numberedColumns() : List.of();
    int reference = matches.get(0).isEmpty() ? first.get(0) : matches.get(0).get(0);
    List<Integer> chosen = new ArrayList<>(first);
    matches.forEach(chosen::addAll);
    ArrayNames.marks(headings).stream()
        .filter(names::contains)
        .forEach(name -> chosen.add(names.indexOf(name)));
    List<Integer> inputs =
        matches.subList(headings.states(), headings.dimension()).stream()
            .flatMap(List::stream)
            .toList();
    chosen.forEach(cell -> requireLength(cell, reference, inputs.contains(cell), names));
    int length = columns.get(reference).length();
    // Numbers count the matrix's columns, so those come first.
    List<Integer> cells =
        Stream.concat(
                first.stream(),
                IntStream.range(0, columns.size())
                    .filter(cell -> columns.get(cell).length() == length || inputs.contains(cell))
                    .boxed())
            .distinct()
            .toList();
    warnOfLeftOut(cells, names, length);
    return ArrayTable.headed(
        "", cells.stream().map(names::get).toList(), cells.stream().map(columns::get).toList());
  }

  /** Returns the columns that numbers count: those of the one matrix, or else all the vectors. */
  private List<Integer> numberedColumns() {
    List<Values> matrices = arrays.stream().filter(array -> !array.isVector()).toList();
    if (matrices.size() > 1 || (matrices.isEmpty() && isOfMixedLengths())) {
      throw inventory.several(
          matrices.isEmpty() ? arrays : matrices, "the problem gives a column by number");
    }
    return IntStream.range(0, columns.size())
        .filter(cell -> matrices.isEmpty() || !columns.get(cell).array().isVector())
        .boxed()
        .toList();
  }

  private boolean isOfMixedLengths() {
    return arrays.stream().map(Values::rows).distinct().count() > 1;
  }

  /** Names of unusable arrays take part, lest the time t be read for a sparse T. */
  private void requireFound(Headings headings, List<String> names, List<List<Integer>> matches) {
    List<String> all = new ArrayList<>(names);
    unusable.forEach(array -> all.add(ArrayNames.forProblem(array.name(), headings)));
    List<List<Integer>> withUnusable = headings.match(all);
    for (int column = 0; column <= headings.run(); column++) {
      Headings.Wanted wanted = headings.wanted(column);
      List<Integer> found = withUnusable.get(column);
      if (!found.isEmpty()
          && found.get(0) >= names.size()
          && (column < headings.run() || wanted.given())) {
        throw inventory.obstacle(unusable.get(found.get(0) - names.size()));
      }
      if (matches.get(column).size() > 1) {
        List<ArrayColumn> alike = matches.get(column).stream().map(columns::get).toList();
        String struct = alike.get(0).struct();
        throw file.error(
            "%s all read as %s"
                .formatted(
                    LogFile.listed(alike.stream().map(one -> one.fullNames().get(0)).toList()),
                    Spelling.quote(wanted.key())),
            struct.isEmpty()
                ? mapping(wanted.key(), alike.get(0).fullNames().get(0))
                : file.choose(struct.substring(0, struct.length() - 1)));
      }
      if (matches.get(column).isEmpty()
          && headings.position(column) < 0
          && (column < headings.dimension() || wanted.given())) {
        throw file.error(
            "no vector is called %s; the file has %s%s"
                .formatted(
                    Spelling.quote(wanted.names().get(0)),
                    LogFile.listed(names),
                    inventory.obstacleFaults()),
            mapping(wanted.key(), "name") + inventory.obstacleRemedies());
      }
    }
  }

  private void requireLength(int cell, int reference, boolean input, List<String> names) {
    int length = columns.get(cell).length();
    int due = columns.get(reference).length();
    if (input && length == due - 1) {
      LOG.warn(
          "{}: {} has one value fewer than the states. Its first is taken to lead from the first"
              + " state to the second.",
          file.path(),
          Spelling.quote(names.get(cell)));
    } else if (length != due) {
      throw file.error(
          "%s has %s values, but %s has %s"
              .formatted(
                  Spelling.quote(names.get(cell)),
                  Figures.count(length),
                  Spelling.quote(names.get(reference)),
                  Figures.count(due)),
          "Give each one value for each sample. Only an input may lack the last.");
    }
  }

  /** A clock, or a mark of runs that is one value off, may have been meant for this table. */
  private void warnOfLeftOut(List<Integer> cells, List<String> names, int length) {
    boolean timed = cells.stream().anyMatch(cell -> isTime(names.get(cell)));
    for (int cell = 0; cell < columns.size(); cell++) {
      int other = columns.get(cell).length();
      if (other != length
          && !cells.contains(cell)
          && (Math.abs(other - length) == 1 || (!timed && isTime(names.get(cell))))) {
        LOG.warn(
            "{}: {} is not read, since it has {} values and the states have {}.",
            file.path(),
            Spelling.quote(names.get(cell)),
            Figures.count(other),
            Figures.count(length));
      }
    }
  }

  /**
   * A clock or a mark of runs need not be named, so no error would tell that it was passed over.
   */
  private void warnOfUnusableMarks() {
    for (Unusable array : unusable) {
      String name = array.name().substring(ArrayColumn.structOf(array.name()).length());
      boolean marks =
          isTime(name)
              || Headings.RUN_NAMES.contains(Headings.loose(name))
              || EpisodeFlags.isHeading(name);
      if (marks && ArrayInventory.mayHoldSignal(array)) {
        LOG.warn(
            "{}: {} is not read, since it is {}. {}",
            file.path(),
            Spelling.quote(array.name()),
            array.kind(),
            array.remedy());
      }
    }
  }

  private static boolean isTime(String name) {
    return TimeHeading.of(name, "").likelihood().compareTo(Likelihood.DOUBTFUL) < 0;
  }

  private static String mapping(String key, String example) {
    return "Name its column in the problem, as in columns: {%s: \"%s\"}.".formatted(key, example);
  }
}
