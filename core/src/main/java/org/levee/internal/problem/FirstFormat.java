package org.levee.internal.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.levee.internal.expression.Scope;
import org.levee.spi.Settings;

/** What a problem may hold in certificate format 1, which is all that release 1.0.0 reads. */
final class FirstFormat {
  private static final Set<String> KEYS =
      Set.of(
          "name",
          "states",
          "inputs",
          "input-constraints",
          "system",
          "controller",
          "property",
          "method");
  private static final Set<String> SYSTEM_KEYS =
      Set.of(
          "constants",
          "sensitivity",
          "noise",
          "equations",
          "derivatives",
          "period",
          "substeps",
          "plugin",
          "parameters",
          "command",
          "workers",
          "timeout",
          "journal",
          "probe-determinism",
          "data",
          "columns",
          "sampling");
  private static final Set<String> PROPERTY_KEYS =
      Set.of("initial", "unsafe", "horizon", "on-exit");

  private FirstFormat() {}

  /** Returns whether that release can read a problem's source. */
  static boolean holds(Problem problem) {
    Settings source = problem.source();
    Settings system = source.get("system");
    Settings property = source.get("property");
    if (!KEYS.containsAll(source.entries().keySet())
        || !SYSTEM_KEYS.containsAll(system.entries().keySet())
        || under(system, "sensitivity").anyMatch(bounds -> bounds.find("within").isPresent())
        || !PROPERTY_KEYS.containsAll(property.entries().keySet())
        || (problem.system().kind().isLog() && system.find("period").isPresent())) {
      return false;
    }
    List<Settings> regions =
        under(property, "initial", "unsafe").flatMap(union -> union.items().stream()).toList();
    List<Settings> sides =
        regions.stream()
            .flatMap(region -> problem.names().stream().flatMap(name -> under(region, name)))
            .toList();
    Stream<Settings> numbers =
        Stream.of(
                under(source, "states", "inputs"),
                under(system, "sensitivity", "noise"),
                sides.stream(),
                under(property, "horizon").filter(end -> !end.text().equalsIgnoreCase("infinite")))
            .flatMap(parts -> parts);
    Stream<Settings> formulas =
        Stream.of(
                under(source, "input-constraints", "controller"),
                under(system, "constants", "equations", "derivatives", "period"),
                regions.stream().flatMap(region -> under(region, "where")))
            .flatMap(parts -> parts);
    Scope scope = Scope.named(problem.names(), system);
    return scope.definitions().isEmpty()
        && sides.stream().allMatch(Settings::isList)
        && numbers.flatMap(FirstFormat::values).allMatch(Settings::isNumber)
        && formulas.flatMap(FirstFormat::values).noneMatch(scope::isExtended);
  }

  private static Stream<Settings> under(Settings section, String... keys) {
    return Stream.of(keys).flatMap(key -> section.find(key).stream());
  }

  private static Stream<Settings> values(Settings part) {
    if (part.isMapping()) {
      return part.entries().values().stream().flatMap(FirstFormat::values);
    }
    return part.isList() ? part.items().stream().flatMap(FirstFormat::values) : Stream.of(part);
  }
}
