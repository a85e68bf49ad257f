package org.levee.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.expression.Scope;
import org.levee.internal.problem.SystemSpec.Kind;
import org.levee.internal.text.Spelling;
import org.levee.spi.Settings;

/**
 * Writes a system given by the matrices A and B as one formula for each state.
 *
 * @param driving the inputs, then the disturbances
 */
record Matrices(List<String> states, List<String> driving, Numbers numbers) {
  private static final List<String> KEYS = List.of("A", "B");

  /** Returns a problem's tree with formulas in place of matrices, if it has any. */
  Settings expanded(Settings source, Extensions extensions) {
    Settings system = source.get("system");
    Map<String, Object> section = new LinkedHashMap<>(system.entries());
    for (String key : List.of("equations", "derivatives")) {
      system
          .find(key)
          .filter(
              given -> given.isMapping() && given.find("A").filter(Settings::isList).isPresent())
          .ifPresent(
              given -> {
                given.allowOnly(KEYS);
                section.put(key, formulas(given));
              });
    }
    if (KEYS.stream().anyMatch(section::containsKey)
        && extensions.kinds(system).stream().map(Kind::key).noneMatch(section::containsKey)) {
      requireAlone(system);
      section.keySet().removeAll(KEYS);
      section.put("equations", formulas(system));
    }
    Map<String, Object> root = new LinkedHashMap<>(source.entries());
    root.put("system", section);
    return Settings.of(source.place(), root);
  }

  private static void requireAlone(Settings system) {
    for (Kind kind : Kind.BUILT_IN) {
      if (system.find(kind.key()).isPresent()) {
        throw system.error("it has matrices and " + kind.key(), "Give the system in one form.");
      }
    }
    if (system.find("period").isPresent()) {
      throw system
          .get("period")
          .error(
              "beside a period, A and B may give the next state or its rate",
              "For x+ = Ax + Bu, remove 'period'. For dx/dt = Ax + Bu, keep it and write"
                  + " 'derivatives: {A: ..., B: ...}'.");
    }
  }

  private Map<String, String> formulas(Settings section) {
    List<List<String>> rows = terms(section.get("A"), states);
    Optional<Settings> second =
        driving.isEmpty() ? section.find("B") : Optional.of(section.get("B"));
    if (second.isPresent()) {
      if (driving.isEmpty()) {
        throw second.get().error("there is no input for B", "List the inputs, or remove this.");
      }
      List<List<String>> driven = terms(second.get(), driving);
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).addAll(driven.get(i));
      }
    }
    Map<String, String> formulas = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String sum = String.join(" + ", rows.get(i)).replace("+ -", "- ");
      formulas.put(states.get(i), sum.isEmpty() ? "0" : sum);
    }
    return formulas;
  }

  /** Returns, for each row, the products of its entries other than 0 with their variables. */
  private List<List<String>> terms(Settings matrix, List<String> columns) {
    for (String name : columns) {
      if (!Scope.isName(name)) {
        throw matrix.error(
            Spelling.quote(name) + " cannot stand in a formula",
            "Name it with letters, digits and '_'.");
      }
    }
    requireCount(matrix, "row", states);
    List<List<String>> rows = new ArrayList<>();
    for (Settings row : matrix.items()) {
      requireCount(row, "column", columns);
      List<String> terms = new ArrayList<>();
      for (int j = 0; j < columns.size(); j++) {
        Settings entry = row.items().get(j);
        double value = numbers.number(entry);
        if (value != 0) {
          String factor = entry.isNumber() ? entry.text() : Double.toString(value);
          terms.add(value == 1 ? columns.get(j) : factor + "*" + columns.get(j));
        }
      }
      rows.add(terms);
    }
    return rows;
  }

  private static void requireCount(Settings list, String part, List<String> names) {
    if (list.items().size() != names.size()) {
      throw list.error(
          "expected one %s for each of %s but found %s"
              .formatted(part, String.join(", ", names), list.items().size()),
          "Write a list of rows with commas, such as [[1, 0.1], [0, 1]].");
    }
  }
}
