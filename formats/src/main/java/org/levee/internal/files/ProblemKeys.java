package org.levee.internal.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.levee.internal.problem.Method;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/** The nodes of a problem with their aliases expanded, and the line of each path of keys. */
final class ProblemKeys {
  private static final int MOST_CHARACTERS = 4_000_000;
  private static final int MOST_KEYS = 1000;

  // Left empty, these mean the same as left out. Anywhere else, an empty value is a mistake.
  private static final Set<String> OPTIONAL =
      Set.of(
          "name",
          "inputs",
          "input-constraints",
          "disturbances",
          "controller",
          "method",
          "system.constants",
          "system.definitions",
          "system.periodic",
          "system.parameters",
          "system.sensitivity",
          "system.columns",
          "property.unsafe");

  private final String file;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, Object> tree;
  private int values;
  private long characters;

  ProblemKeys(Node root, String file) {
    this.file = file;
    if (!(root instanceof Node.Mapping mapping)) {
      throw new InputException(
          Places.at(file, root.line()),
          "expected the keys states, system and property but found "
              + (root instanceof Node.Scalar text ? Spelling.quote(text.text()) : "a list"),
          "'levee init' prints a problem to start from.");
    }
    tree = entries(mapping, "", 0);
  }

  /** Returns maps, lists and text, for {@link Settings#of}. */
  Map<String, Object> tree() {
    return new LinkedHashMap<>(tree);
  }

  /** Returns the line of the longest known start of a path of keys. */
  OptionalInt line(String keys) {
    for (int end = keys.length(); end > 0; end--) {
      if (end == keys.length() || keys.charAt(end) == '.' || keys.charAt(end) == '[') {
        Integer line = lines.get(keys.substring(0, end));
        if (line != null) {
          return OptionalInt.of(line);
        }
      }
    }
    return OptionalInt.empty();
  }

  private Object expand(Node node, String keys, int line, int depth) {
    Node.requireWithinLimits(depth, ++values, Places.at(file, line));
    characters += keys.length() + (node instanceof Node.Scalar text ? text.text().length() : 0);
    if (characters > MOST_CHARACTERS) {
      throw new InputException(
          Places.at(file, line),
          "the keys and values come to more than " + Figures.count(MOST_CHARACTERS) + " characters",
          "Shorten them. An alias counts as all that it stands for.");
    }
    lines.put(keys, line);
    if (node instanceof Node.Mapping mapping) {
      return entries(mapping, keys, depth);
    }
    if (node instanceof Node.Sequence sequence) {
      List<Object> items = new ArrayList<>();
      for (Node item : sequence.items()) {
        items.add(expand(item, keys + "[" + items.size() + "]", item.line(), depth + 1));
      }
      return items;
    }
    return ((Node.Scalar) node).text();
  }

  private Map<String, Object> entries(Node.Mapping mapping, String keys, int depth) {
    if (mapping.entries().size() > MOST_KEYS) {
      throw new InputException(
          Places.at(file, mapping.line(), keys),
          Figures.count(mapping.entries().size()) + " keys are too many",
          "Levee takes at most " + Figures.count(MOST_KEYS) + " in one mapping.");
    }
    Map<String, Object> entries = new LinkedHashMap<>();
    Map<String, Integer> seen = new HashMap<>();
    for (Node.Entry entry : mapping.entries()) {
      String path = Places.child(keys, entry.key());
      Integer first = seen.put(entry.key(), entry.line());
      if (first != null) {
        throw new InputException(
            Places.at(file, entry.line(), path),
            "the key " + Spelling.quote(entry.key()) + " is repeated from line " + first,
            "Keep one of them. Several regions go in one list.");
      }
      boolean optional =
          OPTIONAL.contains(path) || (keys.equals("method") && Method.KEYS.contains(entry.key()));
      // Editors find the schema of a JSON file under this key.
      if (!(optional && isEmpty(entry.value())) && !path.equals("$schema")) {
        entries.put(entry.key(), expand(entry.value(), path, entry.line(), depth + 1));
      }
    }
    return entries;
  }

  private static boolean isEmpty(Node node) {
    return (node instanceof Node.Scalar scalar && scalar.isNull())
        || (node instanceof Node.Sequence sequence && sequence.items().isEmpty());
  }
}
