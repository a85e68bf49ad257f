package org.levee.internal.expression;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/**
 * The names that a formula may use.
 *
 * @param variables in the order of their indices
 * @param constants names for numbers, beside {@code pi}
 * @param definitions names for formulas, which are substituted where they are used
 * @param withheld the user's other names, each with the reason why it cannot be used here
 */
public record Scope(
    List<String> variables,
    Map<String, Double> constants,
    Map<String, Settings> definitions,
    Map<String, String> withheld) {
  public Scope {
    variables = List.copyOf(variables);
    constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
    definitions = Collections.unmodifiableMap(new LinkedHashMap<>(definitions));
    withheld = Collections.unmodifiableMap(new LinkedHashMap<>(withheld));
  }

  public Scope(List<String> variables, Map<String, Double> constants) {
    this(variables, constants, Map.of(), Map.of());
  }

  /**
   * Returns these variables with the {@code constants} and {@code definitions} of a system section.
   * Given no variables, it withholds the entries that need some.
   */
  public static Scope of(List<Variable> variables, Settings system) {
    return named(variables.stream().map(Variable::name).toList(), system);
  }

  /** Does as {@link #of} for variables whose ranges are not yet known. */
  public static Scope named(List<String> variables, Settings system) {
    return new ScopeReader(variables, system).read();
  }

  /** Returns whether a formula can mention a variable of this name. */
  public static boolean isName(String text) {
    return FormulaText.NAME.matcher(text).matches();
  }

  /**
   * Returns a scope with only some of the variables, numbered anew.
   *
   * @param reason the remedy for a formula that uses another
   */
  public Scope restrictedTo(List<String> visible, String reason) {
    Map<String, String> others = new LinkedHashMap<>(withheld);
    variables.stream()
        .filter(name -> !visible.contains(name))
        .forEach(name -> others.put(name, reason));
    return new Scope(visible, constants, definitions, others);
  }

  /** Returns whether the user has given a name a meaning, usable here or not. */
  public boolean defines(String name) {
    return variables.contains(name)
        || constants.containsKey(name)
        || definitions.containsKey(name)
        || withheld.containsKey(name);
  }

  /** Parses a formula. */
  public Expression formula(Settings text) {
    return new ExpressionParser(text, this).formula();
  }

  /** Parses a formula in the constants alone, and returns the double that it stands for. */
  public double number(Settings text) {
    return restrictedTo(List.of(), "This must be a number, or a formula in the constants.")
        .formula(text)
        .constantValue()
        .orElseThrow();
  }

  /** Parses a condition, and keeps its strict inequalities strict. */
  public Condition condition(Settings text) {
    return new ExpressionParser(text, this).condition();
  }

  /** Parses inequalities that must all hold, such as {@code a <= b <= c}, to formulas ≤ 0. */
  public List<Expression> inequalities(Settings text) {
    Condition condition = condition(text);
    if (!condition.isConjunction()) {
      throw text.error(
          text + " allows alternatives, which are not supported here",
          "Write inequalities that must all hold.");
    }
    return condition.comparisons().stream().map(Condition.Comparison::excess).toList();
  }

  /** Returns whether a valid formula or condition has anything that certificate format 1 lacks. */
  public boolean isExtended(Settings text) {
    return new ExpressionParser(text, this).isExtended();
  }

  /** Returns the names to list for a user who wrote another. */
  List<String> known() {
    return Stream.of(variables, constants.keySet(), definitions.keySet(), List.of("pi"))
        .flatMap(names -> names.stream())
        .distinct()
        .toList();
  }
}
