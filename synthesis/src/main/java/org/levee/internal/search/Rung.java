package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.levee.internal.model.Dataset;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.search.condition.WorkingBoxes;
import org.levee.internal.search.guess.Regulator;
import org.levee.internal.search.template.Template;
import org.levee.spi.Box;
import org.levee.spi.Horizon;

/**
 * One step of the ladder.
 *
 * @param zoomed whether it is on the box that a regulator needs, and not on all of X
 * @param lastResort whether it has the highest degrees, on all of X, after lower ones have failed
 */
record Rung(Template.Form form, boolean zoomed, boolean lastResort) {
  // The degrees of B, C and s, in rising order. With more states, monomials multiply faster.
  private static final int[][] PLANAR_DEGREES = {{4, 1, 2}, {6, 3, 4}, {8, 5, 4}};
  private static final int[][] SPATIAL_DEGREES = {{2, 1, 2}, {4, 1, 2}, {6, 3, 4}};
  private static final int LINEAR_MULTIPLIER = 2; // as on the next rung; s needs room to bend
  private static final int MOST_PARAMETERS = 130; // each term of a descent costs their square
  // With more, cells cannot prove a region that an ellipsoid about the same regulator could not.
  private static final int MOST_ZOOMED_STATES = 6;
  private static final double ZOOM = 1.7; // room for a region that is no ellipsoid
  private static final double LEAST_SIDE = 0.01; // of X, for an X₀ with no width
  private static final double WORTH_ZOOMING = 0.6; // of X's volume; a greater box repeats a rung

  /** Returns the rungs for a problem, cheapest first. */
  static List<Rung> ladder(Problem problem) {
    List<Rung> rungs = new ArrayList<>(linear(problem).stream().toList());
    List<Template.Form> forms = forms(problem);
    for (int k = 0; k < forms.size(); k++) {
      Template.Form forever = forms.get(k);
      boolean last = k > 0 && k == forms.size() - 1;
      rungs.add(new Rung(forever, false, last));
      if (problem.property().horizon() instanceof Horizon.Steps steps) {
        var finite =
            new Template.Form(forever.barrierDegree(), forever.controllerDegree(), 0, steps);
        if (rungs.stream().noneMatch(rung -> rung.form.equals(finite))) {
          rungs.add(new Rung(finite, false, last));
        }
      }
      if (!problem.usesCover() || problem.states().size() <= MOST_ZOOMED_STATES) {
        rungs.add(new Rung(forever, true, false));
      }
    }
    return List.copyOf(rungs);
  }

  /** Returns the forms for an infinite horizon, in rising order. */
  private static List<Template.Form> forms(Problem problem) {
    int states = problem.states().size();
    Set<Template.Form> forms = new LinkedHashSet<>();
    for (int[] degrees : states <= 2 ? PLANAR_DEGREES : SPATIAL_DEGREES) {
      int barrier = problem.method().barrierDegree().orElse(degrees[0]);
      int controller = problem.method().controllerDegree().orElse(degrees[1]);
      double parameters = Monomials.count(states, barrier) + Monomials.count(states, degrees[2]);
      if (!forms.isEmpty() && parameters > MOST_PARAMETERS) {
        break;
      }
      forms.add(new Template.Form(barrier, controller, degrees[2], new Horizon.Infinite()));
    }
    return List.copyOf(forms);
  }

  /**
   * Returns the rung of a linear barrier, if a half-space may do. One can keep runs from the unsafe
   * set but not within a box, so it is for problems in which leaving X is no failure.
   */
  private static Optional<Rung> linear(Problem problem) {
    Method method = problem.method();
    if (method.barrierDegree().isPresent() || problem.exitIsUnsafe()) {
      return Optional.empty();
    }
    int controller = method.controllerDegree().orElse(1);
    var form = new Template.Form(1, controller, LINEAR_MULTIPLIER, new Horizon.Infinite());
    return Optional.of(new Rung(form, false, false));
  }

  /** Returns X, or a box around a regulator's level set through X₀ unless that is most of X. */
  Optional<Box> box(Problem problem, Dataset dataset) {
    Box whole = dataset.states();
    if (!zoomed) {
      return Optional.of(whole);
    }
    Box around = WorkingBoxes.aroundInitial(problem);
    Box near = grown(around, whole);
    // A model of all X may be too coarse to find the equilibrium, so a local one is tried first.
    Optional<Box> least = Optional.empty();
    for (Box modelled : near.equals(whole) ? List.of(whole) : List.of(near, whole)) {
      Template local = Template.of(problem, modelled, form);
      List<double[]> initial = local.initialStates();
      least =
          Regulator.near(local, dataset.model(modelled), initial).stream()
              .map(regulator -> regulator.boxAround(initial, local.frame()).hull(around))
              .map(box -> grown(box, whole))
              .min(Comparator.comparingDouble(box -> Boxes.share(box, whole)));
      if (least.isPresent()) {
        break;
      }
    }
    return Optional.of(least.orElse(near)).filter(box -> Boxes.share(box, whole) < WORTH_ZOOMING);
  }

  private static Box grown(Box box, Box whole) {
    IntToDoubleFunction radius =
        i -> ZOOM * Math.max(box.side(i).width(), LEAST_SIDE * whole.side(i).width()) / 2;
    return Boxes.widened(Box.point(box.centre()), radius).intersect(whole).orElseThrow();
  }
}
