package org.levee.internal.data;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading apart from the unit that ends it. Only known units are set apart, since {@code angle
 * (target)} is not the angle.
 *
 * @param unit without spaces, or empty
 */
record UnitHeading(String name, String unit) {
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)[\\h_]*+(?:\\((.*)\\)|\\[([^\\[]*)]|\\{([^{]*)})");
  private static final Pattern DIVIDED =
      Pattern.compile("(.+?)(?:\\h*+[/,]\\h*+|\\h++in\\h++)(.+)");
  // A letter alone, or min, more often tells a variable from another: T_c, x_m, v_min.
  private static final Pattern SUFFIXED =
      Pattern.compile(
          "(?i)(.+?)(?: in|\\h*[,/])?[_ ]((?:rad|deg|[mck]?m)(?:_?per_?|_|/|p)s(?:ec)?2?|rad|radians|deg|degrees"
              + "|deg_?[cf]|°[cf]?|celsius|kelvin|rpm|[mck]m|nm|kg|[khm]pa|m?bar(?<!_bar)|psi|k?hz|mv|kw"
              + "|kmh|kph|mph|volts?|amps?|watts?|met(?:er|re)s|pct|percent|%)");
  private static final Pattern FACTOR_BREAK = Pattern.compile("[\\h/·⋅*.^()_−-]++|(?<=\\p{L})\\d");
  private static final Pattern FACTOR =
      Pattern.compile(
          "|[1-4]|%|‰|°[CFK]?|o[CF]|[pnuμmcdhkMG]?"
              + "(?:m|g|s|A|K|V|W|N|J|C|F|H|T|S|L|l|Ω|Pa|Hz|Nm|Ns|Wh|Ah|VA|rad|bar|mol|[Oo]hms?)"
              + "|(?i:[msavwn]|nm|[mck]m|[khm]?pa|k?hz|kg|kw|rad|radians?|deg[cfk]?|degrees?|grad|celsius"
              + "|kelvin|fahrenheit|rpm|rps|rev|sec|seconds?|min|h|hr|hours?|d|days?|per|psi[ag]?|bar[ag]?"
              + "|atm|torr|mmhg|in|inch|ft|lbf?|gal|gpm|lpm|mph|kph|kmh|mps|kn|volts?|amps?|watts?"
              + "|newtons?|met(?:er|re)s?|lit(?:er|re)s?|pct|percent|ppm|ppb|db|pu|ph|rh|lx|px|counts?"
              + "|ticks?|pwm)");

  static UnitHeading of(String heading) {
    String text = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    // The last bracket that opens a unit: x(k) (m), and c (J/(kg K)).
    Matcher bracketed = BRACKETED.matcher(text);
    for (int from = 0; bracketed.region(from, text.length()).matches(); from = bracketed.end(1)) {
      String label = text.substring(bracketed.end(1)).replaceFirst("^[\\h_]*+.(.*).$", "$1");
      if (isUnit(label)) {
        return split(text.substring(0, bracketed.end(1)), label);
      }
    }
    Matcher suffixed = SUFFIXED.matcher(text);
    if (suffixed.matches()) {
      return split(suffixed.group(1), suffixed.group(2));
    }
    Matcher divided = DIVIDED.matcher(text);
    return divided.matches() && isUnit(divided.group(2))
        ? split(divided.group(1), divided.group(2))
        : new UnitHeading(text, "");
  }

  /** A number alone is an index, as in {@code x[1]}. */
  static boolean isUnit(String text) {
    return !text.matches("[-\\d\\h]*\\d")
        && Arrays.stream(FACTOR_BREAK.split(text)).allMatch(FACTOR.asMatchPredicate());
  }

  private static UnitHeading split(String name, String unit) {
    return new UnitHeading(name.strip(), unit.replaceAll("\\h", ""));
  }
}
