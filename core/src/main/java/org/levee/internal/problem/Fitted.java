package org.levee.internal.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.Clock;
import org.levee.spi.Settings;

/**
 * The record that {@code levee fit} leaves in a problem: its equations come from a log.
 *
 * @param stride the rows of the log in one step
 * @param period the time that a step takes, if the log tells
 * @param unit that of the period, or empty
 * @param earlier for each added state, the variable whose value of one step before it holds
 */
public record Fitted(
    long stride, Optional<Double> period, String unit, Map<String, String> earlier) {
  /** The keys that say how the model was chosen and how well it did. No claim repeats them. */
  private static final List<String> RECORD_KEYS =
      List.of("lags", "degree", "epsilon", "confidence");

  public Fitted {
    earlier = Collections.unmodifiableMap(new LinkedHashMap<>(earlier));
  }

  /** Reads the section, and tests what it says of each added state against the equations. */
  static Fitted read(
      Settings section, List<String> states, List<Expression> formulas, Scope scope) {
    section.allowOnly(
        Stream.concat(Stream.of("stride", "period", "unit", "earlier"), RECORD_KEYS.stream())
            .toList());
    RECORD_KEYS.forEach(key -> section.find(key).ifPresent(Settings::number));
    Map<String, String> earlier = new LinkedHashMap<>();
    for (Settings added : section.find("earlier").stream().toList()) {
      added.allowOnly(states);
      added
          .entries()
          .forEach(
              (state, source) -> {
                if (!scope.variables().contains(source.text())
                    || source.text().equals(state)
                    || !formulas.get(states.indexOf(state)).equals(scope.formula(source))) {
                  throw source.error(
                      "the equations do not make "
                          + Spelling.quote(state)
                          + " the earlier value of "
                          + source,
                      "Name the variable that its equation copies, or remove this entry.");
                }
                earlier.put(state, source.text());
              });
    }
    return new Fitted(
        section.find("stride").map(rows -> rows.wholeNumber(1, Integer.MAX_VALUE)).orElse(1L),
        section.find("period").map(Fitted::period),
        section.find("unit").map(unit -> unit(unit, section)).orElse(""),
        earlier);
  }

  /** Returns the length of a step, such as {@code 20 rows of the log, or 80 s}. */
  public String step() {
    return Figures.count(stride)
        + (stride == 1 ? " row" : " rows")
        + " of the log"
        + period
            .map(
                time ->
                    ", or "
                        + Figures.rounded(time, 17)
                        + (unit.isEmpty() ? " on its clock" : " " + unit))
            .orElse("");
  }

  /** Returns the clauses that end the claim. */
  public String clause() {
    return "the model is fitted, and a step is "
        + step()
        + earlier.entrySet().stream()
            .map(added -> "; " + added.getKey() + " is " + added.getValue() + " one step earlier")
            .collect(Collectors.joining());
  }

  /** Returns what a claim about the real plant rests on. */
  public List<String> assumptions() {
    String tube =
        "The equations were fitted to a log. Every real step keeps within their tube, which no log can prove. The states are the sensors' readings, and nothing is claimed between steps.";
    return stride == 1
        ? List.of(tube)
        : List.of(
            tube,
            "An input that is held for a step acts as the logged inputs of the same mean did.");
  }

  private static double period(Settings value) {
    if (value.number() <= 0) {
      throw value.error(value.text() + " is not positive", "Give the time that one step takes.");
    }
    return value.number();
  }

  private static String unit(Settings value, Settings section) {
    if (section.find("period").isEmpty()) {
      throw value.error("there is no period for this unit", "Add 'period', or remove this.");
    }
    if (!Clock.UNITS.contains(value.text())) {
      throw value.error("unknown unit " + value, Spelling.suggest(value.text(), Clock.UNITS));
    }
    return value.text();
  }
}
