package org.levee.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.spi.ScenarioCounts;

/**
 * The answer of {@code levee fit}. It claims nothing: the model is a problem to certify.
 *
 * @param problem as the user stated it
 * @param candidates the shapes that were worth a look, in the order of preference
 * @param model the chosen one; with an obstacle, the one that came nearest, if any
 * @param obstacle why no model serves, and what to record instead
 */
public record Fit(
    Problem problem,
    LogSurvey log,
    List<Candidate> candidates,
    Optional<Model> model,
    Optional<Verdict.Inconclusive> obstacle,
    List<String> notes) {
  public Fit {
    candidates = List.copyOf(candidates);
    notes = List.copyOf(notes);
  }

  /** Returns the word that users see. */
  public String label() {
    return obstacle.map(Verdict::label).orElse("fitted");
  }

  /** Returns the notes on the reading of the log, and then those on the fit. */
  public List<String> allNotes() {
    return Stream.concat(log.notes().stream(), notes.stream()).toList();
  }

  /**
   * A shape, judged by its least-squares fit.
   *
   * @param tubes for each logged state, its greatest residual
   * @param effects for each logged state, the most that half of an input's range does in a step
   * @param load the share of the room in the states and inputs that a linear regulator would need
   */
  public record Candidate(
      Structure structure, List<Double> tubes, List<Double> effects, double load) {
    public Candidate {
      tubes = List.copyOf(tubes);
      effects = List.copyOf(effects);
    }
  }

  /**
   * A model with its tube.
   *
   * @param written the problem that states it
   * @param steps those of the log that the tube holds, overlapping ones included
   * @param beta the part of β that each state's bound was given
   * @param tubes one for each logged state
   * @param heldBack some of the steps that took no part in the fit
   */
  public record Model(
      Structure structure,
      Problem written,
      long steps,
      String solver,
      String bound,
      double beta,
      List<Tube> tubes,
      List<Prediction> heldBack) {
    public Model {
      tubes = List.copyOf(tubes);
      heldBack = List.copyOf(heldBack);
    }

    /** Returns a bound on the chance that a new step leaves the tube in any state. */
    public double epsilon() {
      return Math.min(1, tubes.stream().mapToDouble(Tube::epsilon).sum());
    }
  }

  /**
   * One state's tube, in its own units.
   *
   * @param width the half-width that is written
   * @param optimum that of the scenario program
   * @param residual the root mean square, on steps that do not overlap
   * @param correlation of the residuals of consecutive steps
   * @param effects for each input, what half of its range does in a step
   * @param worst where the step with the greatest residual starts
   */
  public record Tube(
      String state,
      double width,
      double optimum,
      double residual,
      double correlation,
      List<Double> effects,
      ScenarioCounts counts,
      double epsilon,
      String worst) {
    public Tube {
      effects = List.copyOf(effects);
    }
  }

  /** The logged states at the end of a step, beside the model's. */
  public record Prediction(long row, List<Double> logged, List<Double> predicted) {
    public Prediction {
      logged = List.copyOf(logged);
      predicted = List.copyOf(predicted);
    }
  }
}
