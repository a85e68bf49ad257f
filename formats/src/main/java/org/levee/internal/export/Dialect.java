package org.levee.internal.export;

import java.util.List;
import java.util.stream.Collectors;

/** The syntax of one language. Users' text reaches it only as comments. */
interface Dialect {
  /**
   * A function of the state x.
   *
   * @param purpose a comment on it
   * @param statements its body, but for the last line
   * @param value the formula that it returns
   */
  record Routine(String name, String purpose, List<String> statements, String value) {}

  /** Returns sentences on how to call the code. */
  List<String> usage();

  /** Returns a line of comment for text that has no control character and no backslash. */
  String comment(String text);

  /** Returns the element of an array with an index counted from 0. */
  default String element(String array, int index) {
    return array + "[" + index + "]";
  }

  /** Returns a call of a function that has this name in a problem file, or of {@code pow}. */
  String call(String function, String arguments);

  /** Returns the statement that gives a new variable a value. */
  String declare(String variable, String value);

  /** Returns the statement that gives a variable another value. */
  default String assign(String variable, String value) {
    return variable + " = " + value + ";";
  }

  /**
   * Returns the code that follows the header.
   *
   * @param inputs for each input, the formula of its clipped value
   * @param barrier the formula of B − λ
   * @param routines what those formulas call, each after those that it calls itself
   */
  String program(List<String> inputs, String barrier, List<Routine> routines);

  /** Returns the name under which a routine, or {@code clip}, is kept from clashing with others. */
  default String privateName(String name) {
    return name;
  }

  /** Returns some lines, each indented and ended. */
  static String indented(List<String> lines, int spaces) {
    return lines.stream().map(line -> line.indent(spaces)).collect(Collectors.joining());
  }
}
