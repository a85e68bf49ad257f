package org.levee.internal.data;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.levee.internal.result.LogNote;

/** Gathers what the user should know of the reading of some logs. */
final class ReadingNotes {
  private final List<String> texts = new ArrayList<>();
  private final Map<LogNote, LineCount> counts = new EnumMap<>(LogNote.class);
  private final Map<LogNote, Integer> firstLogs = new EnumMap<>(LogNote.class);

  void add(LogNote note, Object... figures) {
    texts.add(note.sentence().with(figures));
  }

  /** Counts a line towards a note whose figures are the count, the first line and its log. */
  void count(LogNote note, long line, int log) {
    counts.computeIfAbsent(note, unused -> new LineCount()).add(line);
    firstLogs.putIfAbsent(note, log);
  }

  List<String> texts() {
    List<String> all = new ArrayList<>(texts);
    counts.forEach(
        (note, lines) ->
            all.add(
                note.sentence()
                    .with(lines.count(), lines.firstLine(), firstLogs.getOrDefault(note, 0))));
    return all;
  }
}
