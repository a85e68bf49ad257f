package org.levee.internal.expression;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/** A position in the text of one formula, which moves on as tokens are accepted. */
final class FormulaText {
  static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
  private static final String DASH = "[\\u2010-\\u2015\\uFE63\\uFF0D]";
  private static final Pattern RANGE = Pattern.compile("[-+]?+[\\d.]++" + DASH + "[\\d.]++");

  private final Settings source;
  private final String text;
  private int position;
  private boolean extended;

  FormulaText(Settings source) {
    this.source = source;
    // Word processors write minus, times and the comparisons with signs of their own.
    String plain = source.text().replace('−', '-').replace('×', '*').replace('·', '*');
    if (RANGE.matcher(plain).matches()) {
      throw source.error(
          source + " may be a range or a difference",
          "Write a range as [low, high], and a difference with spaces round the sign.");
    }
    text = plain.replaceAll(DASH, "-").replace('∗', '*').replace('⋅', '*');
    extended = !text.equals(plain);
  }

  /** Notes that the formula has something that certificate format 1 lacks. */
  void markExtended() {
    extended = true;
  }

  boolean isExtended() {
    return extended;
  }

  /** Returns where the next token starts. */
  int position() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
    return position;
  }

  void moveTo(int earlier) {
    position = earlier;
  }

  String since(int start) {
    return text.substring(start, position).strip();
  }

  String rest() {
    return text.substring(position());
  }

  Optional<String> token(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position(), text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(matcher.group());
  }

  /** Moves past the first of these signs that comes next, if one does. */
  boolean accept(String... signs) {
    for (String sign : signs) {
      if (text.startsWith(sign, position())) {
        position += sign.length();
        return true;
      }
    }
    return false;
  }

  /** Accepts signs that certificate format 1 lacks. */
  boolean acceptExtended(String... signs) {
    boolean found = accept(signs);
    extended |= found;
    return found;
  }

  /** Moves past a whole word, if it comes next. */
  boolean acceptWord(String word) {
    int start = position();
    boolean found = text.startsWith(word, start) && token(NAME).filter(word::equals).isPresent();
    position = found ? position : start;
    extended |= found;
    return found;
  }

  InputException error(String fault, String remedy) {
    return source.error(fault + " at character " + (position + 1) + " of " + source, remedy);
  }
}
