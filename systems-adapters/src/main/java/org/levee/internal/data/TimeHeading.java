package org.levee.internal.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading taken apart, to tell whether it names the time.
 *
 * @param name its words joined, in their own letter case, without the unit and without "next"
 * @param label what stands in its brackets or in the row of units, or is empty
 * @param suffix the unit of time that ends it, as in {@code time_s}
 * @param next whether it has the word "next"
 */
record TimeHeading(String name, String label, Optional<TimeUnit> suffix, boolean next) {
  private static final Pattern LABELLED =
      Pattern.compile("([^(\\[{]*+)[(\\[{]([^)\\]}]*+)[)\\]}](.*)");
  private static final Pattern OVER_UNIT = Pattern.compile("(\\p{L}++)\\h*+/\\h*+(\\S{1,3})");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern TIME =
      Pattern.compile(
          "(elapsed|sim|simulation|simulated|rel|relative)?time(elapsed)?|elapsed|tout"
              + "|zeit|tiempo|tijd|tid|czas|время|时间|時間");
  private static final Pattern TIME_STAMP =
      Pattern.compile(
          "(unix|epoch|utc|local)?(time|timestamp|datetime)(utc)?|dateandtime|stamp|zeitstempel"
              + "|uhrzeit|datumzeit|datumuhrzeit|時刻");
  private static final Pattern PERHAPS_TIME =
      Pattern.compile(".*(time|stamp|zeit)|ts|temps|tempo|date|datum|epoch|clock|utc|xvalue");
  private static final Set<String> STEP_LENGTHS = Set.of("dt", "deltat", "deltatime", "δt");

  /** How surely a heading names the time, surest first. */
  enum Likelihood {
    TIME,
    /** A time of day, which is often coarser than an elapsed time beside it. */
    TIME_STAMP,
    /** The values must decide, as for T, which is often a temperature. */
    DOUBTFUL,
    NONE
  }

  /** Takes a heading apart, given its cell in the row of units, which may be empty. */
  static TimeHeading of(String heading, String unitCell) {
    String text = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    String label = unitCell;
    Matcher labelled = LABELLED.matcher(text);
    Matcher overUnit = OVER_UNIT.matcher(text);
    if (labelled.matches()) {
      text = labelled.group(1) + " " + labelled.group(3);
      label = labelled.group(2).strip();
    } else if (overUnit.matches()) {
      text = overUnit.group(1);
      label = overUnit.group(2);
    }
    List<String> words = new ArrayList<>(List.of(WORD_BREAK.split(text)));
    boolean next = words.removeIf("next"::equalsIgnoreCase);
    words.removeIf(word -> word.isEmpty() || word.equalsIgnoreCase("in"));
    Optional<TimeUnit> suffix = Optional.empty();
    // A lone s, h, d or min is a variable more often than a unit.
    if (words.size() > 1 || (words.size() == 1 && !words.get(0).matches("(?i).|min"))) {
      suffix = TimeUnit.named(words.get(words.size() - 1));
      suffix.ifPresent(unit -> words.remove(words.size() - 1));
    }
    return new TimeHeading(String.join("", words), label, suffix, next);
  }

  Optional<TimeUnit> unit() {
    return TimeUnit.named(label).or(() -> suffix);
  }

  Likelihood likelihood() {
    String word = name.toLowerCase(Locale.ROOT);
    if (TIME.matcher(word).matches()) {
      return Likelihood.TIME;
    }
    if (TIME_STAMP.matcher(word).matches()) {
      return Likelihood.TIME_STAMP;
    }
    if (word.equals("t")) {
      return likelihoodOfT();
    }
    if (word.isEmpty() && unit().isPresent()) {
      return countsSeconds() ? Likelihood.TIME_STAMP : Likelihood.DOUBTFUL;
    }
    if (word.matches("temps|tempo") && unit().isPresent()) {
      return Likelihood.TIME;
    }
    return PERHAPS_TIME.matcher(word).matches() ? Likelihood.DOUBTFUL : Likelihood.NONE;
  }

  /** Returns whether this names the length of a step. Without a unit, dT is a temperature. */
  boolean isStepLength() {
    return !next
        && STEP_LENGTHS.contains(name.toLowerCase(Locale.ROOT))
        && (unit().isPresent() || (label.isEmpty() && !name.endsWith("T")));
  }

  private Likelihood likelihoodOfT() {
    if (TimeUnit.named(label).isPresent()) {
      return Likelihood.TIME;
    }
    if (label.matches("(?i).*([°℃℉]|deg|celsius|kelvin|fahrenheit).*|\\W*[o]?[ckf]\\W*")) {
      return Likelihood.NONE;
    }
    // T_s may be the temperature of a surface, and t_min a least value.
    return name.equals("t") && (suffix.isEmpty() || countsSeconds())
        ? Likelihood.TIME
        : Likelihood.DOUBTFUL;
  }

  private boolean countsSeconds() {
    return unit().filter(unit -> unit.in(TimeUnit.SECOND) <= 1).isPresent();
  }
}
