package org.levee.internal.result;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Clock;
import org.levee.spi.Interval;
import org.levee.spi.Variable;

/**
 * What a log holds, before any model is fitted to it. A step here is one row long.
 *
 * @param layouts how each file was read
 * @param notes what the reading left out, and why
 * @param used the steps that start within the ranges
 * @param outside the other steps, which serve only inside longer ones
 * @param coverage for each state, input and disturbance
 * @param excitation for each input and disturbance
 * @param trace some evenly spread steps, for pictures
 */
public record LogSurvey(
    List<String> layouts,
    List<String> notes,
    Optional<Clock> clock,
    long used,
    long outside,
    long runs,
    List<Coverage> coverage,
    List<Excitation> excitation,
    List<Row> trace) {
  public LogSurvey {
    layouts = List.copyOf(layouts);
    notes = List.copyOf(notes);
    coverage = List.copyOf(coverage);
    excitation = List.copyOf(excitation);
    trace = List.copyOf(trace);
  }

  /**
   * Where the used steps start, along one variable.
   *
   * @param counts the steps in each of some equal parts of the variable's range
   */
  public record Coverage(Variable variable, Interval span, List<Long> counts) {
    public Coverage {
      counts = List.copyOf(counts);
    }

    /** Returns the share of the parts that hold a step. */
    public double share() {
      return (double) counts.stream().filter(count -> count > 0).count() / counts.size();
    }
  }

  /**
   * How much an input varies. Sizes are standard deviations, as shares of its range.
   *
   * @param independent what is left once the states and the other inputs have explained theirs
   * @param hold the mean number of rows between two changes
   */
  public record Excitation(Variable input, double spread, double independent, double hold) {
    // Below this, half the range lies fifty deviations from the data.
    private static final double LEAST = 0.01;

    public boolean varies() {
      return spread >= LEAST;
    }

    /** Returns whether its effect can be told from that of everything else. */
    public boolean isEnough() {
      return independent >= LEAST;
    }
  }

  /** The states, inputs and disturbances at the start of the step with this number. */
  public record Row(long number, List<Double> values) {
    public Row {
      values = List.copyOf(values);
    }
  }
}
