package org.levee.internal.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** The names under which a problem's variables may head a column. */
final class Headings {
  private static final Pattern GAPS = Pattern.compile("[\\h\\v_-]+");
  private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,5}");
  private static final List<String> RUN_NAMES =
      List.of("run", "run_id", "episode", "trajectory", "trial", "experiment");

  /**
   * A column to look for.
   *
   * @param key its key under {@code columns}
   * @param names its possible headings, best first
   * @param given whether the user named it, so that it must be there
   */
  record Wanted(String key, List<String> names, boolean given) {}

  private final List<Wanted> wanted = new ArrayList<>();
  private final List<List<String>> looseNames;
  private final int states;
  private final int dimension;
  private final Settings columns;

  /** The columns are numbered: the states, the inputs, the next states, the run. */
  Headings(SystemRequest request) {
    columns = request.parameters().find("columns").orElse(Settings.of("", Map.of()));
    List<String> variables =
        Stream.concat(request.states().stream(), request.inputs().stream())
            .map(Variable::name)
            .toList();
    states = request.states().size();
    dimension = variables.size();
    variables.forEach(name -> want(name, List.of(name)));
    for (int i = 0; i < states; i++) {
      String name = variables.get(i);
      String heading = wanted.get(i).names.get(0);
      want(name + "_next", List.of(name + "_next", heading + "_next", "next_" + name));
    }
    want("run", RUN_NAMES);
    columns.allowOnly(
        Stream.concat(wanted.stream().map(Wanted::key), Stream.of("time", "time_next"))
            .distinct()
            .toList());
    looseNames =
        wanted.stream().map(column -> column.names.stream().map(Headings::loose).toList()).toList();
  }

  int states() {
    return states;
  }

  int dimension() {
    return dimension;
  }

  int run() {
    return dimension + states;
  }

  /**
   * Returns what the problem says under a key of {@code columns}. A key that an earlier column has,
   * as when a state is called "time", belongs to that one.
   */
  Optional<Settings> given(String key) {
    return columns
        .find(key)
        .filter(unused -> wanted.stream().noneMatch(other -> other.key.equals(key)));
  }

  Wanted wanted(int number) {
    return wanted.get(number);
  }

  /**
   * Returns the cells of a row that fit each wanted column. Exact names are settled first, so that
   * the states T and t stay apart.
   */
  List<List<Integer>> match(List<String> row) {
    List<List<Integer>> found = new ArrayList<>(Collections.nCopies(wanted.size(), List.of()));
    List<String> looseRow = row.stream().map(Headings::loose).toList();
    Set<Integer> taken = new HashSet<>();
    for (int number = 0; number < run(); number++) {
      found.set(number, claim(row, wanted.get(number).names, taken));
    }
    for (int number = 0; number < wanted.size(); number++) {
      if (found.get(number).isEmpty()) {
        found.set(number, claim(looseRow, looseNames.get(number), taken));
      }
    }
    return found;
  }

  /** Adds to what {@link #match} found the columns that the problem gives by number. */
  List<List<Integer>> withPositions(List<List<Integer>> byHeading, int width) {
    List<List<Integer>> found = new ArrayList<>(byHeading);
    for (int number = 0; number < wanted.size(); number++) {
      int cell = position(number);
      if (found.get(number).isEmpty() && cell >= 0 && cell < width) {
        for (int other = 0; other < wanted.size(); other++) {
          if (found.get(other).contains(cell)) {
            throw columns
                .get(wanted.get(number).key)
                .error(
                    "column %s already holds %s".formatted(cell + 1, wanted.get(other).key),
                    "Give each its own column, counted from 1.");
          }
        }
        found.set(number, List.of(cell));
      }
    }
    return found;
  }

  /** Returns the cell that the problem gives a column by its number, or −1. */
  int position(int number) {
    Wanted column = wanted.get(number);
    return column.given && POSITION.matcher(column.names.get(0)).matches()
        ? Integer.parseInt(column.names.get(0)) - 1
        : -1;
  }

  /** Returns the cells of the states and inputs, or none unless all are given by number. */
  List<Integer> variablePositions() {
    List<Integer> cells = IntStream.range(0, dimension).mapToObj(this::position).toList();
    return cells.contains(-1) ? List.of() : cells;
  }

  /** Returns whether a row has the heading of every state and input. */
  boolean areAllIn(List<String> row) {
    return match(row).subList(0, dimension).stream().noneMatch(List::isEmpty);
  }

  /** Sets aside letter case, the form of accents, and the kind of gap between words. */
  static String loose(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return GAPS.matcher(plain.strip()).replaceAll("_");
  }

  private static List<Integer> claim(List<String> row, List<String> names, Set<Integer> taken) {
    for (String name : names) {
      List<Integer> cells = new ArrayList<>();
      for (int cell = 0; cell < row.size(); cell++) {
        if (row.get(cell).equals(name) && taken.add(cell)) {
          cells.add(cell);
        }
      }
      if (!cells.isEmpty()) {
        return cells;
      }
    }
    return List.of();
  }

  private void want(String key, List<String> names) {
    Optional<Settings> given = given(key);
    wanted.add(
        new Wanted(key, given.map(name -> List.of(name.text())).orElse(names), given.isPresent()));
  }
}
