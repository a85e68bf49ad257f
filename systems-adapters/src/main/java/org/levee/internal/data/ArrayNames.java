package org.levee.internal.data;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.spi.Settings;

/** Heads each column with one of its names: a struct's field is both log.angle and angle. */
final class ArrayNames {
  private final List<ArrayColumn> columns;
  private final Map<String, List<ArrayColumn>> byShortName;

  ArrayNames(List<ArrayColumn> columns) {
    this.columns = columns;
    byShortName = columns.stream().collect(groupingBy(column -> column.shortNames().get(0)));
  }

  /** Returns the shortest names that tell the columns apart. */
  List<String> unique() {
    return columns.stream()
        .map(column -> (namesakes(column).size() == 1 ? column.shortNames() : column.fullNames()))
        .map(names -> names.get(0))
        .toList();
  }

  /**
   * Returns the names that a problem uses. Of namesakes, it means the one beside its first state.
   */
  List<String> forProblem(Headings headings) {
    Optional<String> home =
        columns.stream()
            .filter(column -> column.fullNames().stream().anyMatch(name -> isFirst(name, headings)))
            .map(ArrayColumn::struct)
            .findFirst()
            .or(() -> structOfShortName(headings));
    return columns.stream().map(column -> name(column, home, headings)).toList();
  }

  /** Returns the name that a problem would use for an array that gives no column. */
  static String forProblem(String full, Headings headings) {
    return isUsed(full, headings) ? full : full.substring(ArrayColumn.structOf(full).length());
  }

  private Optional<String> structOfShortName(Headings headings) {
    List<String> structs =
        columns.stream()
            .filter(column -> column.shortNames().stream().anyMatch(n -> isFirst(n, headings)))
            .map(ArrayColumn::struct)
            .distinct()
            .toList();
    return structs.size() == 1 ? Optional.of(structs.get(0)) : Optional.empty();
  }

  private String name(ArrayColumn column, Optional<String> home, Headings headings) {
    boolean yields =
        home.isPresent()
            && !column.struct().equals(home.get())
            && namesakes(column).stream().anyMatch(other -> other.struct().equals(home.get()));
    List<String> own = yields ? column.fullNames() : column.shortNames();
    boolean plain = namesakes(column).size() == 1 || home.equals(Optional.of(column.struct()));
    return Stream.concat(column.fullNames().stream(), own.stream())
        .filter(name -> isUsed(name, headings))
        .findFirst()
        .orElse((plain ? own : column.fullNames()).get(0));
  }

  private List<ArrayColumn> namesakes(ArrayColumn column) {
    return byShortName.getOrDefault(column.shortNames().get(0), List.of());
  }

  private static boolean isFirst(String name, Headings headings) {
    return !headings.match(List.of(name)).get(0).isEmpty();
  }

  private static boolean isUsed(String name, Headings headings) {
    return headings.match(List.of(name)).stream().anyMatch(cells -> !cells.isEmpty())
        || marks(headings).contains(name);
  }

  /** Returns the names that a problem gives its clock, its step counter and its flags. */
  static List<String> marks(Headings headings) {
    return Stream.of("time", "time_next", StepCounter.KEY, EpisodeFlags.KEY)
        .flatMap(key -> headings.given(key).stream())
        .flatMap(given -> given.items().stream())
        .map(Settings::text)
        .toList();
  }
}
