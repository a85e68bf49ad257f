package org.levee.internal.logs;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.problem.LogStep;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.LogRuns;
import org.levee.internal.text.Figures;
import org.levee.spi.Clock;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;

/**
 * A log as runs of consecutive rows, with the mean input over any stretch at a fixed cost. It keeps
 * a bounded number of rows in memory, and serves one thread.
 */
@Singleton
public final class Series {
  // A page is read for each sampled step, so it is short; together they hold a log of usual length.
  private static final int PAGE = 32;
  private static final int SLOTS = 2048;

  private final RecordedSystem log;
  private final Optional<Clock> clock;
  private final int states;
  private final int driving;
  private final int size;
  private final int[] runStarts;
  // For each input, its sum over the rows before each page.
  private final double[][] sums;
  private final SampleBlock[] pages;
  private final int[] loaded;

  /** Reads the log once, for its runs and its sums. */
  @Inject
  public Series(RecordedSystem log, Problem problem) {
    if (log.size() > Integer.MAX_VALUE / 2) {
      throw new InputException(
          "system.data",
          Figures.count(log.size()) + " rows are too many to fit",
          "List fewer logs: a billion rows is the limit.");
    }
    this.log = log;
    clock =
        log.clock()
            .or(() -> LogStep.of(problem).rowSeconds().map(seconds -> new Clock(seconds, "s", 0)));
    states = problem.states().size();
    driving = problem.driving().size();
    size = (int) log.size();
    sums = new double[driving][size / PAGE + 2];
    pages = new SampleBlock[Math.min(SLOTS, size / PAGE + 1)];
    Arrays.setAll(pages, slot -> new SampleBlock(states, driving, PAGE));
    loaded = new int[pages.length];
    Arrays.fill(loaded, -1);
    IntStream.Builder starts = IntStream.builder();
    for (int row = 0; row < size; row++) {
      if (!continues(row)) {
        starts.add(row);
      }
      for (int j = 0; j < driving; j++) {
        sums[j][row / PAGE + 1] = sums[j][(row + PAGE - 1) / PAGE] + input(row, j);
      }
    }
    runStarts = starts.add(size).build().toArray();
  }

  /** Returns the number of transitions. */
  public int size() {
    return size;
  }

  public int runs() {
    return runStarts.length - 1;
  }

  /** Returns the first transition of a run; the run after the last starts at the end. */
  public int runStart(int run) {
    return runStarts[run];
  }

  /** Returns the time that a transition takes, if the log or its problem tells. */
  public Optional<Clock> clock() {
    return clock;
  }

  /** Returns where a transition was logged. */
  public String origin(int row) {
    return log.origin(row);
  }

  double state(int row, int i) {
    return page(row).states()[i][row % PAGE];
  }

  double next(int row, int i) {
    return page(row).next()[i][row % PAGE];
  }

  double input(int row, int j) {
    return page(row).inputs()[j][row % PAGE];
  }

  double meanInput(int first, int count, int j) {
    if (count > PAGE) {
      return (sumBefore(first + count, j) - sumBefore(first, j)) / count;
    }
    double sum = 0;
    for (int row = first; row < first + count; row++) {
      sum += input(row, j);
    }
    return sum / count;
  }

  private double sumBefore(int end, int j) {
    double sum = sums[j][end / PAGE];
    for (int row = end - end % PAGE; row < end; row++) {
      sum += input(row, j);
    }
    return sum;
  }

  /** A plugin's log does not say, so its rows continue one another where their values do. */
  private boolean continues(int row) {
    if (log instanceof LogRuns runs) {
      return runs.continues(row);
    }
    return row > 0 && IntStream.range(0, states).allMatch(i -> next(row - 1, i) == state(row, i));
  }

  private SampleBlock page(int row) {
    int number = row / PAGE;
    int slot = number % SLOTS;
    if (loaded[slot] != number) {
      pages[slot].resize(Math.min(PAGE, size - number * PAGE));
      log.read((long) number * PAGE, pages[slot]);
      loaded[slot] = number;
    }
    return pages[slot];
  }
}
