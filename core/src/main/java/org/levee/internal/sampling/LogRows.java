package org.levee.internal.sampling;

import java.util.function.BiConsumer;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.obligation.Wrap;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;

/** Walks the rows of a log. */
public final class LogRows {
  private static final int BLOCK = 1024;
  private static final int MOST_SEARCH_ROWS = 3000;

  private LogRows() {}

  /** Visits the first rows, each with its number. */
  public static void forEach(
      RecordedSystem log, Problem problem, long count, BiConsumer<Long, Transition> visitor) {
    SampleBlock block = new SampleBlock(problem.states().size(), problem.driving().size(), BLOCK);
    Wrap wrap = Wrap.of(problem);
    for (long first = 0; first < count; first += BLOCK) {
      Interruption.check();
      block.resize((int) Math.min(BLOCK, count - first));
      log.read(first, block);
      for (int k = 0; k < block.size(); k++) {
        visitor.accept(first + k, wrap.unwrapped(Transition.of(block, k)));
      }
    }
  }

  /** Returns how many first rows go to the search when the rest serve a scenario bound. */
  public static long forSearch(RecordedSystem log) {
    return Math.min(MOST_SEARCH_ROWS, (log.size() + 9) / 10);
  }
}
