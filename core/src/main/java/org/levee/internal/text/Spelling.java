package org.levee.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Helps with names that were mistyped. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 80;

  // Shorter words that are a letter apart, such as sin and sign, are often different words.
  private static final int SHORTEST_WORD = 4;
  private static final List<String> KEYBOARD = List.of("qwertyuiop", "asdfghjkl", "zxcvbnm");

  private Spelling() {}

  /** Returns a remedy that lists the known names, and offers one only for a slip of the keys. */
  public static String suggest(String given, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is expected here; remove it.";
    }
    List<String> near = known.stream().distinct().filter(name -> isSlip(given, name)).toList();
    String list = "Known: " + String.join(", ", known) + ".";
    return near.size() == 1 ? "Did you mean '" + near.get(0) + "'? " + list : list;
  }

  /** Returns a user's text in quotes: on one line, without control characters, and cut if long. */
  public static String quote(String text) {
    return "'" + shorten(text).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
  }

  private static String shorten(String text) {
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
  }

  /** Returns whether the two differ in case, in their separators, or by one slip in one word. */
  private static boolean isSlip(String given, String name) {
    if (name.length() < SHORTEST_WORD) {
      return false;
    }
    // A name that has capitals, such as Tmax, may differ from another by case alone.
    String[] typed =
        (name.equals(name.toLowerCase(Locale.ROOT)) ? given.toLowerCase(Locale.ROOT) : given)
            .split("[-_ ]", -1);
    String[] meant = name.split("[-_ ]", -1);
    if (String.join("", typed).equals(String.join("", meant))) {
      return true;
    }
    if (typed.length != meant.length) {
      return false;
    }
    int[] differing =
        IntStream.range(0, typed.length).filter(i -> !typed[i].equals(meant[i])).toArray();
    return differing.length == 1 && isSlipInWord(typed[differing[0]], meant[differing[0]]);
  }

  /**
   * A first or last letter, a digit, or a further d before "dot" often tells two quantities apart,
   * as in dtheta, thetax, speed2 and xddot. None of them counts as a slip.
   */
  private static boolean isSlipInWord(String typed, String meant) {
    String longer = typed.length() > meant.length() ? typed : meant;
    String shorter = typed.length() > meant.length() ? meant : typed;
    int at = Arrays.mismatch(longer.toCharArray(), shorter.toCharArray());
    if (meant.length() < SHORTEST_WORD || !Character.isLowerCase(longer.charAt(at))) {
      return false;
    }
    boolean inner = at > 0 && at < longer.length() - 1;
    String rest = longer.substring(at + 1);
    if (longer.length() != shorter.length()) {
      boolean doubled = at > 0 && longer.charAt(at) == longer.charAt(at - 1);
      return rest.equals(shorter.substring(at))
          && !longer.contains("ddot")
          && (meant.equals(typed + "s")
              || (inner && (doubled || shorter.length() >= SHORTEST_WORD)));
    }
    boolean swapped =
        !rest.isEmpty()
            && shorter
                .substring(at)
                .equals("" + rest.charAt(0) + longer.charAt(at) + rest.substring(1));
    return swapped
        || (inner
            && meant.length() > SHORTEST_WORD
            && rest.equals(shorter.substring(at + 1))
            && areNeighbours(longer.charAt(at), shorter.charAt(at)));
  }

  private static boolean areNeighbours(char first, char second) {
    for (int row = 0; row < KEYBOARD.size(); row++) {
      int column = KEYBOARD.get(row).indexOf(first);
      for (int other = Math.max(0, row - 1); other <= row + 1 && other < KEYBOARD.size(); other++) {
        int otherColumn = KEYBOARD.get(other).indexOf(second);
        if (column >= 0 && otherColumn >= 0 && Math.abs(column - otherColumn) <= 1) {
          return true;
        }
      }
    }
    return false;
  }
}
