package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/**
 * The columns that flag a row at which an episode ends.
 *
 * @param given whether the problem names them, which is its word that they flag the last row
 * @param mayFlagStarts whether a heading suggests the first row of an episode
 */
record EpisodeFlags(List<Integer> cells, boolean given, boolean mayFlagStarts) {
  static final String KEY = "done";

  private static final Pattern END =
      Pattern.compile(
          "((is|episode|ep)_?)?(dones?|terminated|terminations?|truncated|truncations?|terminals?)"
              + "|timeouts?|is_?last|episode_?end|end_?of_?episode|timelimit\\.truncated");
  private static final Pattern START =
      Pattern.compile("(is_?)?reset|is_?first|episode_?starts?|new_?episode");

  static EpisodeFlags find(LogHead head, Recording recording) {
    Optional<Settings> given = head.headings().given(KEY);
    List<Integer> cells = new ArrayList<>();
    if (head.isDeclined(KEY)) {
      return new EpisodeFlags(cells, false, false);
    }
    given.ifPresent(names -> names.items().forEach(name -> cells.add(head.cellOf(name, "a flag"))));
    int named = cells.size();
    for (int cell : head.freeCells(at -> isHeaded(head, at, END) || isHeaded(head, at, START))) {
      if (cells.contains(cell)) {
        continue;
      }
      if (head.firstRows().stream().allMatch(row -> value(row.get(cell)) >= 0)) {
        cells.add(cell);
      } else {
        recording.note(LogNote.DOUBTFUL_MARK, cell + 1, recording.log());
      }
    }
    boolean starts = cells.stream().skip(named).anyMatch(cell -> isHeaded(head, cell, START));
    return new EpisodeFlags(List.copyOf(cells), given.isPresent() && !starts, starts);
  }

  /** Returns whether a heading may be that of a flag. */
  static boolean isHeading(String heading) {
    String name = Headings.loose(heading);
    return END.matcher(name).matches() || START.matcher(name).matches();
  }

  boolean isSet(LogHead head, long line, List<String> row) {
    boolean set = false;
    for (int k = 0; k < cells.size(); k++) {
      int cell = cells.get(k);
      int value = value(row.get(cell));
      if (value < 0) {
        throw new InputException(
            head.place(line, cell),
            "the flag is " + Spelling.quote(row.get(cell)),
            "Write True, False, 1 or 0. If the column ends no episodes, write columns: {done:"
                + " none}.");
      }
      set = set || value > 0;
    }
    return set;
  }

  private static boolean isHeaded(LogHead head, int cell, Pattern names) {
    return names.matcher(Headings.loose(head.header().cells().get(cell))).matches();
  }

  /** Returns 1, 0, or −1 for text that is no flag. Spreadsheets translate the words. */
  private static int value(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "1", "true", "t", "yes", "y", "[true]", "[ true]", "wahr", "vrai", "verdadero" -> 1;
      case "0", "false", "f", "no", "n", "[false]", "falsch", "faux", "falso", "" -> 0;
      default -> {
        double number = CellNumbers.lenient(text);
        yield number == 0 || number == 1 ? (int) number : -1;
      }
    };
  }
}
