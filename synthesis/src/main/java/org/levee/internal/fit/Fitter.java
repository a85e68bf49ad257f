package org.levee.internal.fit;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.logs.LogFault;
import org.levee.internal.logs.Series;
import org.levee.internal.logs.Surveys;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Fit;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.Structure;
import org.levee.internal.sampling.Progress;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Settings;

/** Chooses the simplest and shortest model of a log with which a controller can win. */
public record Fitter(
    Problem problem,
    RecordedSystem log,
    Series series,
    Choices choices,
    TubeFit tubes,
    Trial trial,
    Progress progress) {
  // A failed trial takes seconds, so there are few, and each must have a clearly lighter load.
  private static final int MOST_TRIALS = 4;

  private static final double CLEARLY_LIGHTER = 0.8;
  // The load is that of a linear regulator. One that clips or bends can bear up to about this.
  private static final double HEAVIEST_LOAD = 1.6;
  // With more states, a search among higher degrees takes minutes to fail.
  private static final int MOST_SEARCHED_STATES = 2;

  @Inject
  public Fitter {}

  /** The stride, the lags and the degree, by their keys, as far as the user gives them. */
  public record Choices(Map<String, Settings> given) {
    /** The keys, of the system section and as options. */
    public static final List<String> KEYS = List.of("stride", "lags", "degree");

    public Choices {
      given = Map.copyOf(given);
    }
  }

  public Fit fit() {
    List<Structure> structures = Structures.of(problem, choices.given);
    progress.report("Surveying the log", 0, 0);
    LogSurvey survey = Surveys.of(problem, log, series);
    FitDiagnoses diagnoses = new FitDiagnoses(problem, series, survey, choices.given.keySet());
    Optional<LogFault> unexcited = LogFault.ofExcitation(problem, survey);
    if (unexcited.isPresent()) {
      return diagnoses.without(unexcited.get());
    }
    Screen screen = new Screen(problem, series);
    List<Screen.Estimate> estimates = new ArrayList<>();
    Map<Structure, TubeFit.Outcome> tried = new HashMap<>();
    double bar = 1;
    for (int place = 0; place < structures.size() && tried.size() < MOST_TRIALS; place++) {
      progress.report("Choosing a model", 0, 0);
      Optional<Screen.Estimate> estimate = screen.estimate(structures.get(place));
      estimate.ifPresent(estimates::add);
      if (estimate.isPresent()
          && estimate.get().load() < bar
          && estimate.get().model().trustsStart()) {
        TubeFit.Outcome outcome = fit(structures.get(place), structures);
        tried.put(structures.get(place), outcome);
        if (wins(outcome)) {
          return diagnoses.chosen(estimates, outcome);
        }
        bar = CLEARLY_LIGHTER * estimate.get().load();
      }
    }
    if (estimates.isEmpty()) {
      return diagnoses.without(diagnoses.tooShort(structures.get(0)));
    }
    Screen.Estimate lightest =
        Collections.min(estimates, Comparator.comparingDouble(Screen.Estimate::load));
    TubeFit.Outcome known = tried.get(lightest.structure());
    TubeFit.Outcome nearest = known == null ? fit(lightest.structure(), structures) : known;
    return known == null && wins(nearest)
        ? diagnoses.chosen(estimates, nearest)
        : diagnoses.failed(estimates, nearest);
  }

  /** The choice looks at all rows, so every shape that it could have made pays its part of β. */
  private TubeFit.Outcome fit(Structure structure, List<Structure> all) {
    progress.report("Fitting the tube", 0, 0);
    return tubes.fit(
        structure, problem.method().beta() * Structures.share(all.indexOf(structure), all.size()));
  }

  private boolean wins(TubeFit.Outcome outcome) {
    double load = new Headroom(outcome.model()).load();
    // No regulator has a finite load about a cycle, or for a finite horizon without an equilibrium.
    return outcome.model().trustsStart()
        && (load < HEAVIEST_LOAD || Double.isInfinite(load))
        && trial.wins(bounded(outcome.report().written()));
  }

  /** Keeps the trial of a model with many states to quadratic barriers. */
  private static Problem bounded(Problem fitted) {
    return fitted.states().size() > MOST_SEARCHED_STATES
            && fitted.method().barrierDegree().isEmpty()
        ? fitted.with("barrier-degree", "2")
        : fitted;
  }
}
