package org.levee.internal.data;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Sentence;
import org.levee.spi.Clock;

/** Goes through a timeline in order, tells which steps take one period, and counts the others. */
final class StepFilter {
  private final Timeline timeline;
  private final Period period;
  private final Map<LogNote, LineCount> faults = new EnumMap<>(LogNote.class);
  private final Map<LogNote, Integer> firstLogs = new EnumMap<>(LogNote.class);
  private long step = -1;
  private double greatestDeviation;

  StepFilter(Timeline timeline) {
    this.timeline = timeline;
    this.period = Period.of(timeline);
  }

  /** Moves to the next step, which is in the log of this number, and tells if it takes a period. */
  boolean acceptsNext(int log) {
    double length = timeline.length(++step);
    if (period.accepted().contains(length)) {
      return true;
    }
    LogNote fault = fault(length);
    faults.computeIfAbsent(fault, unused -> new LineCount()).add(timeline.line(step));
    firstLogs.putIfAbsent(fault, log);
    return false;
  }

  /** Counts the current step towards the jitter. */
  void markUsed() {
    greatestDeviation =
        Math.max(greatestDeviation, Math.abs(timeline.length(step) - period.length()));
  }

  Clock clock() {
    return new Clock(period.length(), timeline.unit(), period.jitter(greatestDeviation));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    faults.forEach(
        (fault, steps) -> {
          int log = firstLogs.getOrDefault(fault, 0);
          notes.add(fault.sentence().with(steps.count(), steps.firstLine(), log));
        });
    if (period.rounding().isPresent()) {
      RoundedStamps stamps = period.rounding().get();
      Sentence note = LogNote.ROUNDED_STAMPS.sentence();
      notes.add(note.with(Figures.brief(stamps.shorter()), Figures.brief(stamps.longer())));
    }
    return notes;
  }

  private LogNote fault(double length) {
    if (Math.abs(length) <= period.noise()) {
      return LogNote.REPEATED_TIMES;
    }
    if (length < 0) {
      return LogNote.RESTARTS;
    }
    return length < period.length() ? LogNote.SHORT_STEPS : LogNote.GAPS;
  }
}
