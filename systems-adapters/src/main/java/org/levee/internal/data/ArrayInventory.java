package org.levee.internal.data;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summingLong;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.binary.StoredArray;
import org.levee.internal.binary.StoredArray.Unusable;
import org.levee.internal.binary.StoredArray.Values;
import org.levee.internal.binary.Table;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The arrays of a file, sorted into those that give columns and those that do not.
 *
 * @param arrays the usable ones, each with one sample a row
 */
record ArrayInventory(
    LogFile file, List<StoredArray> stored, List<Values> arrays, List<Unusable> unusable) {
  private static final Logger LOG = LoggerFactory.getLogger(ArrayInventory.class);
  // An error that told of every other variable in a workspace would hide its remedy.
  private static final int MOST_OBSTACLES_TOLD = 3;

  static ArrayInventory of(LogFile file, List<StoredArray> stored) {
    List<Values> arrays = new ArrayList<>();
    List<Unusable> unusable = new ArrayList<>();
    for (StoredArray array : stored) {
      StoredArray upright = ArrayColumn.upright(array);
      if (upright instanceof Values values) {
        arrays.add(values);
      } else {
        unusable.add((Unusable) upright);
      }
    }
    return new ArrayInventory(file, stored, List.copyOf(arrays), List.copyOf(unusable));
  }

  List<ArrayColumn> columns() {
    return arrays.stream().flatMap(ArrayColumn::of).toList();
  }

  /** Returns the one array of a file of the three-file form, as it is stored. */
  Table matrix() {
    List<Values> found =
        stored.stream()
            .flatMap(array -> array instanceof Values values ? Stream.of(values) : Stream.empty())
            .filter(values -> stored.size() == 1 || values.rows() > 1 || values.columns() > 1)
            .toList();
    if (found.isEmpty()) {
      throw noArray();
    }
    if (found.size() > 1) {
      throw several(found, "this form takes one array from each file");
    }
    return ArrayTable.lone(found.get(0), /* transposed= */ false);
  }

  /** Returns the columns of the length that holds the most values, under names that are unique. */
  Table largest() {
    requireArrays();
    Optional<String> struct = firstOfLikeStructs();
    List<ArrayColumn> candidates =
        columns().stream().filter(column -> column.struct().startsWith(struct.orElse(""))).toList();
    Map<Integer, Long> values =
        candidates.stream()
            .collect(
                groupingBy(
                    ArrayColumn::length, LinkedHashMap::new, summingLong(ArrayColumn::length)));
    int most = Collections.max(values.entrySet(), Map.Entry.comparingByValue()).getKey();
    // States often have one value more than the inputs that lead from each to the next.
    int length = values.containsKey(most + 1) ? most + 1 : most;
    Predicate<ArrayColumn> fits = column -> List.of(length, length - 1).contains(column.length());
    List<ArrayColumn> chosen = candidates.stream().filter(fits).toList();
    warnOfAllBut(chosen, length);
    if (arrays.size() == 1 && (arrays.get(0).name().isEmpty() || !arrays.get(0).isVector())) {
      return lone();
    }
    List<String> names = new ArrayNames(candidates).unique();
    return ArrayTable.headed(
        struct.map(name -> name.substring(0, name.length() - 1)).orElse(""),
        IntStream.range(0, names.size())
            .filter(cell -> fits.test(candidates.get(cell)))
            .mapToObj(names::get)
            .toList(),
        chosen);
  }

  /** Structs with the same fields are runs of one plant. Returns the first, with its dot. */
  private Optional<String> firstOfLikeStructs() {
    Map<String, Set<String>> fields = new LinkedHashMap<>();
    for (ArrayColumn column : columns()) {
      int dot = column.struct().indexOf('.') + 1;
      fields
          .computeIfAbsent(column.struct().substring(0, dot), unused -> new HashSet<>())
          .add(column.fullNames().get(0).substring(dot));
    }
    Map<Set<String>, Long> alike =
        fields.values().stream().collect(groupingBy(set -> set, counting()));
    return fields.entrySet().stream()
        .filter(struct -> !struct.getKey().isEmpty() && struct.getValue().size() > 1)
        .filter(struct -> alike.getOrDefault(struct.getValue(), 0L) > 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private void warnOfAllBut(List<ArrayColumn> chosen, int length) {
    Set<String> taken = chosen.stream().map(column -> column.array().name()).collect(toSet());
    List<String> others =
        stored.stream().map(StoredArray::name).filter(name -> !taken.contains(name)).toList();
    if (!others.isEmpty()) {
      LOG.warn(
          "{}: signals of {} samples are taken for the log. These are left out: {}.",
          file.path(),
          Figures.count(length),
          LogFile.listed(others));
    }
  }

  /** Returns the one usable array as a table with no header. */
  Table lone() {
    Values array = arrays.get(0);
    return ArrayTable.lone(array, !stored.contains(array) && !array.isVector());
  }

  void requireArrays() {
    if (arrays.isEmpty()) {
      throw noArray();
    }
  }

  /** Returns clauses that tell of the unusable arrays in which a missing signal may be. */
  String obstacleFaults() {
    return obstacles().map(array -> "; " + fault(array)).collect(joining());
  }

  String obstacleRemedies() {
    return obstacles().map(array -> " " + remedy(array)).collect(joining());
  }

  InputException several(List<Values> found, String reason) {
    return file.error(
        reason + ", but this has " + LogFile.listed(found.stream().map(Values::name).toList()),
        file.choose(found.get(0).name()));
  }

  private InputException noArray() {
    return obstacle(obstacles().findFirst().orElse(unusable.get(0)));
  }

  static boolean mayHoldSignal(Unusable array) {
    return !List.of(ArrayColumn.SINGLE_NUMBER, "text", "empty").contains(array.kind());
  }

  private Stream<Unusable> obstacles() {
    return unusable.stream().filter(ArrayInventory::mayHoldSignal).limit(MOST_OBSTACLES_TOLD);
  }

  InputException obstacle(Unusable array) {
    return file.error(fault(array), array.remedy());
  }

  private static String fault(Unusable array) {
    String name = array.name().isEmpty() ? "the array" : Spelling.quote(array.name());
    return name + " is " + array.kind();
  }

  private static String remedy(Unusable array) {
    String remedy = array.remedy();
    return "If it is in %s, %c%s"
        .formatted(
            Spelling.quote(array.name()),
            Character.toLowerCase(remedy.charAt(0)),
            remedy.substring(1));
  }
}
