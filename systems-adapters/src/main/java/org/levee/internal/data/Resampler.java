package org.levee.internal.data;

import java.util.Comparator;
import java.util.List;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/**
 * Makes transitions of signals that have their own time stamps. Inputs are held, but states never:
 * a step leads from an instant at which every state was measured to another, one period later.
 * Stamps within the jitter of one another count as one instant, so a command that is stamped just
 * after the state that it answers goes with the step from that state.
 */
final class Resampler implements AutoCloseable {
  // An input with this share of even samples is logged periodically, so a missing one was lost.
  private static final double LEAST_PERIODIC_SHARE = 0.9;

  private final List<Signal> inputs;
  private final int states;
  private final double period;
  private final double tolerance;
  // At each instant, the states and then the time between the first and the last of their stamps.
  private final Signal instants;
  // For each input, how long a value may be held.
  private final double[] longestHold;
  // x, u and x⁺.
  private final double[] transition;
  private final LineCount incomplete = new LineCount();
  private final LineCount unpaired = new LineCount();
  private final LineCount unheld = new LineCount();
  private double stepSkew;
  private double firstChange;

  Resampler(List<Signal> states, List<Signal> inputs, double period, long heapBytes) {
    this.inputs = inputs;
    this.states = states.size();
    this.period = period;
    this.tolerance = Period.JITTER * period;
    this.longestHold = inputs.stream().mapToDouble(this::longestHold).toArray();
    this.transition = new double[2 * states.size() + inputs.size()];
    this.instants = new Signal(states.size() + 1, heapBytes);
    gatherInstants(states);
  }

  /** Adds the steps, and a note of what was done. */
  void addSteps(Recording recording, Timeline timeline, String file) {
    long steps = 0;
    double skew = 0;
    long lastEnd = -1;
    double knownFrom = Double.NEGATIVE_INFINITY;
    for (long start = 0; start < instants.size(); ) {
      long run = instants.run(start);
      double time = instants.time(start);
      if (start == 0 || instants.run(start - 1) != run) {
        knownFrom = Double.NEGATIVE_INFINITY;
      } else if (time - instants.time(start - 1) > period + tolerance) {
        // Commands may have been lost with the states.
        knownFrom = time - tolerance;
      }
      long end = instants.nearest(run, time + period);
      double length = instants.time(end) - time;
      if (Math.abs(length - period) > tolerance) {
        if (instants.time(instants.lastUpTo(run, Double.MAX_VALUE)) > time + period) {
          unpaired.add(instants.line(start));
        }
        start++;
      } else if (!holdInputs(run, time, instants.time(end), knownFrom)) {
        unheld.add(instants.line(start));
        start = Math.max(start + 1, instants.nearest(run, firstChange));
      } else {
        if (start != lastEnd) {
          recording.endRun();
        }
        copyStates(start, 0);
        copyStates(end, transition.length - states);
        timeline.add(length, instants.line(end), start != lastEnd);
        recording.add(transition, instants.line(start));
        steps++;
        skew = Math.max(skew, stepSkew);
        start = end;
        lastEnd = end;
      }
    }
    if (steps == 0) {
      throw noSteps(file);
    }
    recording.note(LogNote.RESAMPLED, recording.log(), steps, Figures.brief(percentUp(skew)));
    note(recording, LogNote.INCOMPLETE_STATES, incomplete);
    note(recording, LogNote.UNPAIRED_STATES, unpaired);
    note(recording, LogNote.UNHELD_INPUTS, unheld);
  }

  @Override
  public void close() {
    instants.close();
  }

  private double longestHold(Signal input) {
    Signal.Spacing spacing = input.spacing();
    return spacing.share() >= LEAST_PERIODIC_SHARE
        ? spacing.length() * (1 + Period.JITTER) + tolerance
        : Double.POSITIVE_INFINITY;
  }

  /** Gives each sample of the rarest state the nearest samples of the others. */
  private void gatherInstants(List<Signal> signals) {
    Signal rarest = signals.stream().min(Comparator.comparingLong(Signal::size)).orElseThrow();
    double[] values = new double[states + 1];
    for (long sample = 0; sample < rarest.size(); sample++) {
      long run = rarest.run(sample);
      double time = rarest.time(sample);
      double earliest = time;
      double latest = time;
      for (int state = 0; state < states; state++) {
        Signal signal = signals.get(state);
        long nearest = signal.equals(rarest) ? sample : signal.nearest(run, time);
        double stamp = nearest < 0 ? Double.POSITIVE_INFINITY : signal.time(nearest);
        values[state] = nearest < 0 ? Double.NaN : signal.value(nearest, 0);
        earliest = Math.min(earliest, stamp);
        latest = Math.max(latest, stamp);
      }
      values[states] = latest - earliest;
      if (values[states] <= tolerance) {
        instants.add(run, time, rarest.line(sample), values);
      } else {
        incomplete.add(rarest.line(sample));
      }
    }
  }

  /** Fills in the inputs of a step, and returns whether each is known to keep one value over it. */
  private boolean holdInputs(long run, double from, double to, double knownFrom) {
    stepSkew = 0;
    firstChange = from;
    for (int index = 0; index < inputs.size(); index++) {
      Signal input = inputs.get(index);
      long sample = input.lastUpTo(run, from + tolerance);
      if (sample < 0 || input.run(sample) != run || input.time(sample) < knownFrom) {
        return false;
      }
      double value = input.value(sample, 0);
      stepSkew = Math.max(stepSkew, lateness(input, sample, from));
      double confirmed = input.time(sample);
      for (sample++;
          sample < input.size() && input.run(sample) == run && input.time(sample) < to;
          sample++) {
        double time = input.time(sample);
        if (input.value(sample, 0) != value) {
          if (time < to - tolerance) {
            firstChange = time;
            return false;
          }
          stepSkew = Math.max(stepSkew, to - time);
        }
        if (time - confirmed > longestHold[index]) {
          return false;
        }
        confirmed = time;
      }
      if (to - confirmed > longestHold[index]) {
        return false;
      }
      transition[states + index] = value;
    }
    return true;
  }

  /** Returns how long after a time the input took the value that it has at a sample. */
  private static double lateness(Signal input, long sample, double time) {
    long first = sample;
    while (first > 0
        && input.time(first) > time
        && input.run(first - 1) == input.run(sample)
        && input.value(first - 1, 0) == input.value(sample, 0)) {
      first--;
    }
    return input.time(first) - time;
  }

  private void copyStates(long instant, int position) {
    for (int state = 0; state < states; state++) {
      transition[position + state] = instants.value(instant, state);
    }
    stepSkew = Math.max(stepSkew, instants.value(instant, states));
  }

  /** Rounds up to a tenth of a per cent, but not for an error of floating point. */
  private double percentUp(double time) {
    return Math.max(0, Math.ceil(1000 * time / period - 1e-6)) / 10;
  }

  private static void note(Recording recording, LogNote note, LineCount lines) {
    if (lines.count() > 0) {
      recording.note(note, lines.count(), lines.firstLine(), recording.log());
    }
  }

  private InputException noSteps(String file) {
    String within = "within " + Figures.brief(100 * Period.JITTER) + " % of the period";
    if (unheld.count() > 0) {
      return new InputException(
          file + ", line " + unheld.firstLine(),
          "over this step of %s, as over every other, an input changes or is not known"
              .formatted(Figures.brief(period)),
          "Resample at the period of the commands. Each must be stamped %s of a sample of the states."
              .formatted(within));
    }
    if (incomplete.count() > instants.size()) {
      return new InputException(
          file + ", line " + incomplete.firstLine(),
          "the other states have no sample %s of this one, and a state is never held"
              .formatted(within),
          "Log the states together, or resample at a longer period than %s."
              .formatted(Figures.brief(period)));
    }
    return new InputException(
        file,
        "no two samples of the states in one run are " + Figures.brief(period) + " apart",
        "Write resample: auto, or a multiple of the states' period. Keep the rows in the order of"
            + " their times.");
  }
}
