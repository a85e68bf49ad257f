package org.levee.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.levee.internal.model.Dataset;
import org.levee.internal.model.Surrogate;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Workers;
import org.levee.internal.search.Template.Form;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proposes closed-loop designs, simplest first: it climbs a ladder of degrees, horizons and working
 * boxes, and tries a few starts on each rung. It sees the system only through samples.
 */
public final class ClosedLoopSearch {
  private static final Logger LOG = LoggerFactory.getLogger(ClosedLoopSearch.class);
  private static final List<Double> EFFORTS = List.of(1.0, 0.03, 30.0);
  private static final int MOST_PARAMETERS = 130;

  private final Problem problem;
  private final Dataset dataset;
  private final ProofDemands demands;
  private final Workers workers;
  private final Deque<Rung> ladder;

  private @Nullable Tuning nearest;
  private int highestDegree;

  public ClosedLoopSearch(Problem problem, Dataset dataset, ProofDemands demands, Workers workers) {
    this.problem = problem;
    this.dataset = dataset;
    this.demands = demands;
    this.workers = workers;
    ladder = new ArrayDeque<>(ladder(problem));
  }

  /** A form, on X or on a box this many times the size that a regulator needs. */
  private record Rung(Form form, double zoom) {}

  /** Returns whether there are rungs left. */
  public boolean hasMore() {
    return !ladder.isEmpty();
  }

  /** Returns the design that came nearest among those that failed. */
  public Optional<NearMiss> shortfall() {
    return Optional.ofNullable(nearest).map(Tuning::explain);
  }

  /** Returns the highest degree of B that was tried. */
  public int highestDegree() {
    return highestDegree;
  }

  /** Returns the best design of the next rung, if that yields one. */
  public Optional<RevisableProposal> next() {
    Rung rung = ladder.remove();
    Optional<Box> chosen = rung.zoom > 0 ? zoomed(rung) : Optional.of(problem.stateBox());
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    Box box = chosen.get();
    highestDegree = Math.max(highestDegree, rung.form.barrierDegree());
    Surrogate model = dataset.model(box);
    Template template = new Template(problem, box, rung.form);
    List<double[]> initial = Probes.initialStates(template);
    List<Regulator> regulators = regulators(template, model, centre(initial));
    // Starts run in pairs, whatever the number of threads, and the first pair that succeeds ends
    // it.
    for (int first = 0; first < regulators.size(); first += 2) {
      List<Tuning> tunings =
          workers.map(
              regulators.stream().skip(first).limit(2).toList(),
              regulator ->
                  new Tuning(
                      template,
                      demands,
                      model,
                      box,
                      Start.from(regulator, template, model, initial)));
      List<Optional<RevisableProposal>> proposals =
          workers.map(
              tunings,
              tuning ->
                  tuning
                      .run()
                      .map(proposal -> new RevisableProposal(proposal, tuning, box, dataset)));
      Optional<RevisableProposal> best =
          proposals.stream()
              .flatMap(Optional::stream)
              .min(Comparator.comparingDouble(RevisableProposal::cost));
      LOG.debug(
          "{} on {}: shortfalls {}, costs {}",
          rung.form,
          box,
          tunings.stream().map(Tuning::shortfall).toList(),
          tunings.stream().map(Tuning::cost).toList());
      if (best.isPresent()) {
        return best;
      }
      for (Tuning tuning : tunings) {
        nearest = nearest == null || tuning.shortfall() < nearest.shortfall() ? tuning : nearest;
      }
    }
    return Optional.empty();
  }

  private static List<Regulator> regulators(Template template, Surrogate model, double[] centre) {
    boolean free = template.freeInputs() > 0;
    List<Regulator> regulators = new ArrayList<>();
    (free ? EFFORTS : EFFORTS.subList(0, 1))
        .forEach(
            effort -> Regulator.near(template, model, centre, effort).ifPresent(regulators::add));
    List<Double> inputs =
        free && (regulators.isEmpty() || !template.isForever())
            ? List.of(0.0, -0.7, 0.7)
            : List.of(0.0);
    inputs.forEach(input -> regulators.add(Start.ball(template, centre, input)));
    return regulators;
  }

  /** Returns a box around the regulator's level set through X₀, unless that is most of X. */
  private Optional<Box> zoomed(Rung rung) {
    if (problem.system().uniformRows() && !demands.cover()) {
      return Optional.empty();
    }
    Box whole = problem.stateBox();
    Box around =
        problem.initial().stream().map(Scatter::boundingBox).reduce(Box::hull).orElseThrow();
    Box box = grown(around, rung.zoom);
    // A model of all X may be too coarse to find the equilibrium, so a local one is tried first.
    for (Box modelled : box.equals(whole) ? List.of(whole) : List.of(box, whole)) {
      Template local = new Template(problem, modelled, rung.form);
      List<double[]> initial = Probes.initialStates(local);
      Optional<Box> least =
          EFFORTS.stream()
              .flatMap(
                  effort ->
                      Regulator.near(local, dataset.model(modelled), centre(initial), effort)
                          .stream())
              .map(
                  regulator ->
                      grown(ellipse(regulator, local.frame(), initial).hull(around), rung.zoom))
              .min(Comparator.comparingDouble(candidate -> Territory.share(candidate, whole)));
      if (least.isPresent()) {
        box = least.get();
        break;
      }
    }
    return Territory.share(box, whole) < 0.6 ? Optional.of(box) : Optional.empty();
  }

  /** Returns the box around a regulator's least level set that holds some scaled states. */
  private static Box ellipse(Regulator regulator, Frame frame, List<double[]> states) {
    double level = states.stream().mapToDouble(regulator::value).max().orElseThrow();
    RealMatrix extents = regulator.extents();
    return Box.of(
        frame.dimension(),
        i ->
            Interval.symmetric(Math.sqrt(level * extents.getEntry(i, i)) * frame.scale().get(i))
                .plus(frame.unscaled(i, regulator.state().getEntry(i))));
  }

  private Box grown(Box box, double factor) {
    Box whole = problem.stateBox();
    return Box.of(
        box.dimension(),
        i ->
            Interval.symmetric(
                    factor * Math.max(box.side(i).width(), 0.01 * whole.side(i).width()) / 2)
                .plus(box.side(i).midpoint())
                .intersect(whole.side(i)));
  }

  private static double[] centre(List<double[]> states) {
    return states.stream().map(Box::point).reduce(Box::hull).orElseThrow().centre();
  }

  private static List<Rung> ladder(Problem problem) {
    int states = problem.states().size();
    Method method = problem.method();
    Set<Rung> rungs = new LinkedHashSet<>();
    int[][] degrees =
        states <= 2
            ? new int[][] {{4, 1, 2}, {6, 3, 4}, {8, 5, 4}}
            : new int[][] {{2, 1, 2}, {4, 1, 2}, {6, 3, 4}};
    for (int[] step : degrees) {
      int barrier = method.barrierDegree().orElse(step[0]);
      int controller = method.controllerDegree().orElse(step[1]);
      double parameters = Monomials.count(states, barrier) + Monomials.count(states, step[2]);
      if (!rungs.isEmpty() && parameters > MOST_PARAMETERS) {
        break;
      }
      Form forever = new Form(barrier, controller, step[2], new Horizon.Infinite());
      rungs.add(new Rung(forever, 0));
      if (problem.property().horizon() instanceof Horizon.Steps steps) {
        rungs.add(new Rung(new Form(barrier, controller, 0, steps), 0));
      }
      rungs.add(new Rung(forever, 1.7));
    }
    return List.copyOf(rungs);
  }
}
