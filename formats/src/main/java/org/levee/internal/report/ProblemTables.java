package org.levee.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.summary.SetText;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;
import org.levee.spi.Region;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** The problem as the user stated it, so that a reader knows what the claim is about. */
final class ProblemTables {
  private ProblemTables() {}

  static String of(Result result) {
    Problem problem = result.problem();
    Settings source = problem.source();
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    rows.add(Map.entry("State box X", ranges(problem.states())));
    if (!problem.inputs().isEmpty()) {
      rows.add(Map.entry("Inputs", ranges(problem.inputs())));
    }
    source
        .find("input-constraints")
        .ifPresent(given -> rows.add(Map.entry("Input constraints", inline(given))));
    rows.add(Map.entry("Initial set X₀", union(problem, problem.property().initial())));
    if (!problem.unsafe().isEmpty()) {
      rows.add(Map.entry("Unsafe set Xᵤ", union(problem, problem.property().unsafe())));
    }
    source
        .get("system")
        .entries()
        .forEach(
            (key, value) ->
                system(key, value).ifPresent(text -> rows.add(Map.entry(label(key), text))));
    if (!problem.controller().isEmpty() && result.solution().isEmpty()) {
      rows.add(Map.entry("Given controller", lines(source.get("controller"), " = ")));
    }
    return Markup.pairs(rows)
        + (result.knowledge().orElse(null) instanceof Knowledge.Sampled sampled
            ? sensitivity(problem, sampled)
            : "");
  }

  /** Leaves out the command line and the paths, which belong to the author's machine. */
  private static Optional<String> system(String key, Settings value) {
    return switch (key) {
      case "equations" -> Optional.of(lines(value, "⁺ = "));
      case "derivatives" -> Optional.of(lines(value, "′ = "));
      case "constants", "period", "substeps", "plugin", "parameters", "noise" ->
          Optional.of(inline(value));
      case "command" -> Optional.of("a simulator, run as a command");
      case "data" -> Optional.of("logged data");
      default -> Optional.empty();
    };
  }

  private static String label(String key) {
    return key.equals("command") || key.equals("data")
        ? "System"
        : key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1);
  }

  private static String sensitivity(Problem problem, Knowledge.Sampled sampled) {
    String heading =
        Markup.element(
            "h3", sampled.estimated() ? "Estimated sensitivity" : "Declared sensitivity");
    if (sampled.sensitivity() instanceof Sensitivity.Lipschitz lipschitz) {
      return heading
          + Markup.element(
              "p",
              "A Lipschitz constant of "
                  + Numerals.rounded(lipschitz.constant(), 6)
                  + ", in the Euclidean norm of the states and inputs.");
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("slope of"), problem.names().stream().map(name -> "in " + name))
            .toList());
    for (int state = 0; state < problem.states().size(); state++) {
      List<String> row = new ArrayList<>(List.of(problem.names().get(state) + "⁺"));
      for (int variable = 0; variable < problem.names().size(); variable++) {
        row.add(outward(sampled.sensitivity().slope(state, variable)));
      }
      rows.add(row);
    }
    return heading + Markup.table(rows);
  }

  /** Rounds outward, so that bounds copied from the page claim no more than these. */
  private static String outward(Interval slope) {
    if (!slope.isBounded()) {
      return Numerals.range(slope);
    }
    return Numerals.range(
        new Interval(
            BigDecimal.valueOf(slope.lower())
                .round(new MathContext(5, RoundingMode.FLOOR))
                .doubleValue(),
            BigDecimal.valueOf(slope.upper())
                .round(new MathContext(5, RoundingMode.CEILING))
                .doubleValue()));
  }

  private static String ranges(List<Variable> variables) {
    return variables.stream()
        .map(
            variable ->
                "%s in [%s, %s]"
                    .formatted(
                        variable.name(),
                        Figures.rounded(variable.range().lower(), 17),
                        Figures.rounded(variable.range().upper(), 17)))
        .collect(Collectors.joining(", "));
  }

  private static String union(Problem problem, List<Region> regions) {
    return regions.stream()
        .map(region -> SetText.of(region, problem))
        .collect(Collectors.joining("\nor "));
  }

  private static String lines(Settings section, String sign) {
    return section.entries().entrySet().stream()
        .map(entry -> entry.getKey() + sign + inline(entry.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private static String inline(Settings value) {
    if (value.isMapping()) {
      return value.entries().entrySet().stream()
          .map(entry -> entry.getKey() + " = " + inline(entry.getValue()))
          .collect(Collectors.joining(", "));
    }
    return value.isList()
        ? value.items().stream().map(ProblemTables::inline).collect(Collectors.joining("; "))
        : value.text();
  }
}
