package org.levee.internal.data;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading apart from its unit and from the mark that says at which step its value is taken.
 *
 * @param unit empty if it has none
 */
record StepHeading(String name, Mark mark, String unit) {
  /** Longer text is prose, and would only slow the search for the header. */
  private static final int LONGEST = 200;

  private static final String INDEX = "[ktni]";
  private static final String PLUS_ONE = INDEX + "\\h*(?:\\+\\h*|p|_?plus_?)1";
  private static final List<Form> FORMS =
      List.of(
          new Form(Mark.NEXT, "(.+?)[\\h_.-]*(?:next|[(\\[]next[)\\]])"),
          new Form(Mark.NEXT, "next[\\h_.-]*(.+)"),
          new Form(Mark.NEXT, "(.+?)[\\h_]*[(\\[{]\\h*" + PLUS_ONE + "\\h*[)\\]}]"),
          new Form(Mark.NEXT, "(.+?)[\\h_]+" + PLUS_ONE),
          new Form(Mark.NEXT, "(.+?)[kt](?:p|\\+)1"),
          new Form(Mark.LIKELY_NEXT, "(.+?)[\\h_.-]*(?:\\^?\\+|plus|new)"),
          new Form(Mark.LIKELY_NEXT, "new[\\h_.-]*(.+)"),
          new Form(Mark.LIKELY_NEXT, "(.+?)[\\h_.-]*(?:['′’]|prime)"),
          new Form(Mark.PRESENT, "(.+?)[\\h_]*[(\\[{]" + INDEX + "[)\\]}]"),
          new Form(Mark.SUBSCRIPT, "(.+?)_[ktn]"));

  enum Mark {
    NONE,
    /** As in {@code x(k)}. */
    PRESENT,
    /** As in {@code x_t}, which is the present value only beside a next one. */
    SUBSCRIPT,
    NEXT,
    /** As in {@code x+}, {@code x_new}, or {@code x'}, which some write for the rate. */
    LIKELY_NEXT
  }

  private record Form(Mark mark, Pattern pattern) {
    Form(Mark mark, String pattern) {
      this(mark, Pattern.compile(pattern, Pattern.CASE_INSENSITIVE));
    }
  }

  static StepHeading of(String heading) {
    if (heading.length() > LONGEST || heading.chars().noneMatch(Character::isLetter)) {
      return new StepHeading(heading, Mark.NONE, "");
    }
    UnitHeading outer = UnitHeading.of(heading);
    for (Form form : FORMS) {
      Matcher marked = form.pattern.matcher(outer.name());
      if (marked.matches()) {
        return outer.unit().isEmpty()
            ? withUnit(UnitHeading.of(marked.group(1)), form.mark)
            : new StepHeading(marked.group(1), form.mark, outer.unit());
      }
    }
    return withUnit(outer, Mark.NONE);
  }

  boolean isNext() {
    return mark == Mark.NEXT || mark == Mark.LIKELY_NEXT;
  }

  private static StepHeading withUnit(UnitHeading heading, Mark mark) {
    return new StepHeading(heading.name(), mark, heading.unit());
  }
}
