package org.levee.internal.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  static final List<String> RUN_NAMES =
      List.of(
          "run",
          "run_id",
          "episode",
          "trajectory",
          "trial",
          "experiment",
          "episode_id",
          "episode_index",
          "trajectory_id",
          "traj_id",
          "traj",
          "rollout");

  /**
   * A column to look for.
   *
   * @param key its key under {@code columns}
   * @param names its possible headings, best first
   * @param given whether the user named it, so that it must be there
   */
  record Wanted(String key, List<String> names, boolean given) {
    boolean isGivenAs(String heading) {
      return given && loose(names.get(0)).equals(loose(heading));
    }
  }

  private final List<Wanted> wanted = new ArrayList<>();
  private final boolean declinesNext;
  private final List<String> looseNames;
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
    declinesNext =
        variables.subList(0, states).stream()
            .flatMap(name -> given(name + "_next").stream())
            .anyMatch(Headings::isNone);
    for (int i = 0; i < states; i++) {
      String name = variables.get(i);
      String heading = wanted.get(i).names.get(0);
      if (declinesNext) {
        requireNone(name + "_next");
        wanted.add(new Wanted(name + "_next", List.of(), false));
      } else {
        want(name + "_next", List.of(name + "_next", heading + "_next", "next_" + name));
      }
    }
    want("run", RUN_NAMES);
    columns.allowOnly(
        Stream.concat(
                wanted.stream().map(Wanted::key),
                Stream.of("time", "time_next", StepCounter.KEY, EpisodeFlags.KEY))
            .distinct()
            .toList());
    looseNames =
        IntStream.range(0, wanted.size())
            .boxed()
            .flatMap(
                number -> Stream.concat(wanted.get(number).names.stream(), stems(number).stream()))
            .map(Headings::loose)
            .distinct()
            .toList();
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

  /** Returns whether the problem says that the log has no next states. */
  boolean declinesNext() {
    return declinesNext;
  }

  /** Returns the names that may head a column along with a unit or a mark of the step. */
  List<String> stems(int number) {
    Wanted column = wanted.get(number);
    if (number < dimension) {
      return position(number) < 0 ? column.names : List.of();
    }
    if (column.given || declinesNext) {
      return List.of();
    }
    Wanted state = wanted.get(number - dimension);
    String heading = state.names.get(0);
    return List.of(state.key, heading, StepHeading.of(heading).name());
  }

  /** Returns the cells of a row that fit each wanted column. */
  List<List<Integer>> match(List<String> row) {
    // Every row of the head is tried, and most hold only numbers.
    for (String cell : row) {
      String text = loose(cell);
      if (looseNames.stream().anyMatch(text::contains)) {
        return HeadingMatch.of(this, row);
      }
    }
    return Collections.nCopies(wanted.size(), List.of());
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

  static boolean isNone(Settings given) {
    return !given.isList() && given.text().equalsIgnoreCase("none");
  }

  private void requireNone(String key) {
    Optional<Settings> given = given(key);
    if (given.isPresent() && !isNone(given.get())) {
      throw given
          .get()
          .error(
              "this next state has a column, but another is none",
              "Name the column of every next state, or of none.");
    }
  }

  private void want(String key, List<String> names) {
    Optional<Settings> given = given(key);
    wanted.add(
        new Wanted(key, given.map(name -> List.of(name.text())).orElse(names), given.isPresent()));
  }
}
