package org.levee.internal.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/** Reads {@code constants} and then {@code definitions}. Each entry may use those before it. */
final class ScopeReader {
  private static final String TOO_EARLY =
      "An entry may use only those before it, and the constants come before the definitions."
          + " Reorder them.";

  private final List<String> variables;
  private final Settings system;
  private final Map<String, Double> constants = new LinkedHashMap<>();
  private final Map<String, Settings> definitions = new LinkedHashMap<>();
  private final Map<String, String> withheld = new LinkedHashMap<>();

  ScopeReader(List<String> variables, Settings system) {
    this.variables = variables;
    this.system = system;
  }

  Scope read() {
    entries("constants").forEach(this::reserve);
    entries("definitions").forEach(this::reserve);
    entries("constants").forEach(this::constant);
    entries("definitions").forEach(this::definition);
    return scope();
  }

  /** Takes a name at once, so that an earlier entry cannot read it as a word of the language. */
  private void reserve(String name, Settings entry) {
    if (variables.contains(name)) {
      throw entry.error(
          "a state, an input or a disturbance has this name too", "Rename one of them.");
    }
    if (withheld.put(name, TOO_EARLY) != null) {
      throw entry.error("a constant has this name too", "Rename one of them.");
    }
  }

  private void constant(String name, Settings entry) {
    if (entry.isList() || entry.isMapping()) {
      throw entry.error(
          "a constant is one number, but this is " + entry,
          "For a value known only within a range, write '"
              + name
              + ": [low, high]' under 'disturbances', at the top level of the file.");
    }
    double value;
    try {
      value = scope().number(entry);
    } catch (InputException notNumber) {
      definition(name, entry);
      return;
    }
    if (!Double.isFinite(value)) {
      throw entry.error(entry + " gives " + value, "Write a finite number.");
    }
    constants.put(name, value);
    withheld.remove(name);
  }

  private void definition(String name, Settings entry) {
    if (name.equals("pi")) {
      throw entry.error("'pi' cannot name a formula", "Choose another name.");
    }
    try {
      new ExpressionParser(entry, scope()).whole();
    } catch (InputException mistake) {
      if (!variables.isEmpty()) {
        throw mistake;
      }
      withheld.put(name, "It is not a number: " + mistake.fault() + ".");
      return;
    }
    definitions.put(name, entry);
    withheld.remove(name);
  }

  private Map<String, Settings> entries(String key) {
    return system.find(key).map(Settings::entries).orElse(Map.of());
  }

  private Scope scope() {
    return new Scope(variables, constants, definitions, withheld);
  }
}
