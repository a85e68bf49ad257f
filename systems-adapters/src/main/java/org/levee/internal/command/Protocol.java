package org.levee.internal.command;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.levee.internal.numbers.Decimals;
import org.levee.internal.text.Spelling;

/** The lines exchanged with a simulator: finite numbers with spaces between them. */
final class Protocol {
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)\\b(nan|inf|infinity)\\b");
  private static final Pattern DECORATED = Pattern.compile("[-+\\d.eE\\s,;()\\[\\]]++");

  private Protocol() {}

  /** Returns numbers as text that reads back to the same doubles. */
  static String format(double[] numbers) {
    StringJoiner line = new StringJoiner(" ");
    for (double number : numbers) {
      line.add(Double.toString(number));
    }
    return line.toString();
  }

  /** Returns the numbers of a line, if it holds so many and nothing else. */
  static Optional<double[]> parse(String line, int count) {
    double[] numbers = words(line);
    return numbers.length == count && allFinite(numbers) ? Optional.of(numbers) : Optional.empty();
  }

  /** Says why a line is not an answer, and what to do, to follow "The simulator". */
  static String complaint(String line, int count) {
    double[] numbers = words(line);
    String quoted = Spelling.quote(line);
    if (allFinite(numbers)) {
      return "answered %s: %s number(s) for %s state(s). Print each next state, all on one line."
          .formatted(quoted, numbers.length, count);
    }
    if (NOT_FINITE.matcher(line).find()) {
      return "answered "
          + quoted
          + ", which is not finite. It must have an answer for all states and inputs in their"
          + " ranges: mend it, or narrow them.";
    }
    if (DECORATED.matcher(line).matches() && line.chars().anyMatch(c -> ",;([".indexOf(c) >= 0)) {
      return "answered "
          + quoted
          + ". Print bare numbers with decimal points, and only spaces between them.";
    }
    return "printed "
        + quoted
        + " where an answer was due. Send everything but answers to standard error.";
  }

  private static double[] words(String line) {
    StringTokenizer words = new StringTokenizer(line);
    double[] numbers = new double[words.countTokens()];
    Arrays.setAll(numbers, i -> Decimals.parse(words.nextToken()));
    return numbers;
  }

  private static boolean allFinite(double[] numbers) {
    return Arrays.stream(numbers).allMatch(Double::isFinite);
  }
}
