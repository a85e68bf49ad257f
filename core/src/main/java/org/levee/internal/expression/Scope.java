package org.levee.internal.expression;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/**
 * The names that a formula may use.
 *
 * @param variables in the order of their indices
 * @param constants names for numbers, beside {@code pi}
 */
public record Scope(List<String> variables, Map<String, Double> constants) {
  public Scope {
    variables = List.copyOf(variables);
    constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
  }

  /** Returns these variables and the {@code constants} of a system section. */
  public static Scope of(List<Variable> variables, Settings system) {
    List<String> names = variables.stream().map(Variable::name).toList();
    Map<String, Double> constants = new LinkedHashMap<>();
    for (var entry : system.find("constants").map(Settings::entries).orElse(Map.of()).entrySet()) {
      if (names.contains(entry.getKey())) {
        throw entry
            .getValue()
            .error("a state or an input has this name too", "Rename one of them.");
      }
      // A constant may be a formula in the constants before it.
      double value = new Scope(List.of(), constants).number(entry.getValue());
      if (!Double.isFinite(value)) {
        throw entry
            .getValue()
            .error(entry.getValue() + " gives " + value, "Write a finite number.");
      }
      constants.put(entry.getKey(), value);
    }
    return new Scope(names, constants);
  }

  /** Parses a formula. */
  public Expression formula(Settings text) {
    return new ExpressionParser(text, this).formula();
  }

  /** Parses a formula in the constants alone, and returns the double that it stands for. */
  public double number(Settings text) {
    return new Scope(List.of(), constants).formula(text).constantValue().orElseThrow();
  }

  /** Parses an inequality, or a chain such as {@code a <= b <= c}, to formulas that are ≤ 0. */
  public List<Expression> inequalities(Settings text) {
    return new ExpressionParser(text, this).inequalities();
  }
}
