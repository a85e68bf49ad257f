package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Sentence;
import org.levee.spi.Clock;

/** Goes through a timeline in order, tells which steps take one period, and counts the others. */
final class StepFilter {
  private final Timeline timeline;
  private final Period period;
  private final ReadingNotes faults = new ReadingNotes();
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
    faults.count(fault(length), timeline.line(step), log);
    return false;
  }

  /** Returns whether time advances in the current step. */
  boolean advanced() {
    return timeline.length(step) > period.noise();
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
    List<String> notes = new ArrayList<>(faults.texts());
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
