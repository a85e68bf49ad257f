package org.levee.internal.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.levee.internal.sampling.Progress;
import org.levee.internal.summary.Overviews;
import org.levee.internal.text.Figures;

/** One line on a terminal that shows the phase, how far it has come, and the time left. */
final class ProgressLine implements Progress {
  private static final long NANOS_BETWEEN_DRAWS = 200_000_000;
  private static final int WIDTH = 79;

  private final PrintStream terminal;
  private final LongSupplier nanoClock;
  private String phase = "";
  private long phaseStart;
  private long doneAtStart;
  private long lastDraw;
  private int drawnLength;
  private boolean closed;

  ProgressLine(PrintStream terminal, LongSupplier nanoClock) {
    this.terminal = terminal;
    this.nanoClock = nanoClock;
    lastDraw = nanoClock.getAsLong();
  }

  @Override
  public synchronized void report(String name, long done, long total) {
    long now = nanoClock.getAsLong();
    if (!name.equals(phase) || done < doneAtStart) {
      phase = name;
      phaseStart = now;
      doneAtStart = done;
    }
    if (closed || now - lastDraw < NANOS_BETWEEN_DRAWS) {
      return;
    }
    lastDraw = now;
    double seconds = (now - phaseStart) / 1e9;
    String line = name + (done > 0 || total > 0 ? ": " + Figures.count(done) : "");
    if (total > 0) {
      line += " of " + Figures.count(total) + " (" + (int) (100.0 * done / total) + "%)";
      if (done > doneAtStart && done < total) {
        line +=
            ", " + Overviews.duration(seconds * (total - done) / (done - doneAtStart)) + " left";
      }
    }
    draw(line.substring(0, Math.min(WIDTH, line.length())));
  }

  synchronized void erase() {
    if (drawnLength > 0) {
      draw("");
    }
  }

  /** Erases the line for good, though other threads may still report. */
  synchronized void close() {
    closed = true;
    erase();
  }

  /** Uses no escape codes, which not every console knows. */
  private void draw(String line) {
    terminal.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
    terminal.flush();
    drawnLength = line.length();
  }
}
