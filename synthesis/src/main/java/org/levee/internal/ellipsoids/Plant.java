package org.levee.internal.ellipsoids;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.ellipsoid.Slopes;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.model.Dataset;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Transition;
import org.levee.internal.run.Run;
import org.levee.spi.Box;

/** What the search for ellipsoids knows of f: its values on request, and enclosures about them. */
final class Plant implements SlopeSource {
  private final Run run;
  private final Dataset dataset;
  private final Problem problem;
  private final Knowledge knowledge;
  private final Optional<TransitionIndex> rows;
  private final Map<Transition, Integer> witnesses = new LinkedHashMap<>();

  /**
   * What encloses f about one point.
   *
   * @param witnesses the numbers of the transitions that it rests on
   */
  record Local(Dynamics dynamics, List<Integer> witnesses) {}

  /** Takes the slopes from some knowledge, and from a log also its rows. */
  Plant(Run run, Dataset dataset, Knowledge knowledge) {
    this.run = run;
    this.dataset = dataset;
    this.knowledge = knowledge;
    problem = knowledge.confined(run.problem());
    rows =
        knowledge instanceof Knowledge.Sampled sampled && !run.canAsk()
            ? Optional.of(
                new TransitionIndex(
                    sampled.transitions().stream()
                        .filter(row -> problem.slopeBox().contains(row.point()))
                        .toList(),
                    sampled.sensitivity(),
                    problem.domain(),
                    problem.states().size()))
            : Optional.empty();
  }

  Problem problem() {
    return problem;
  }

  /** Returns the box of f's arguments on which it can be enclosed. */
  Box box() {
    return isSampled() ? problem.slopeBox() : problem.arguments(dataset.states());
  }

  boolean isSampled() {
    return knowledge instanceof Knowledge.Sampled;
  }

  boolean isExternal() {
    return run.simulator().system().isExternal();
  }

  /** Returns whether there is a simulator to ask, or a logged row in the box. */
  boolean hasData() {
    return rows.stream().noneMatch(index -> index.transitions().isEmpty());
  }

  /** Returns the enclosures about a point of the box, at the cost of a call unless it is known. */
  Local about(double[] point) {
    List<Transition> near =
        rows.map(index -> index.near(Box.point(point)))
            .orElseGet(() -> dataset.ask(List.of(point)));
    if (!(knowledge instanceof Knowledge.Sampled sampled)) {
      return new Local(Dynamics.derived(run.equations().orElseThrow()), List.of());
    }
    return new Local(
        new Continuity(problem, sampled.sensitivity()).dynamics(anywhere -> near),
        near.stream()
            .map(step -> witnesses.computeIfAbsent(step, unknown -> witnesses.size()))
            .toList());
  }

  /** Encloses f on the part of a box about a point that lies in the plant's own. */
  @Override
  public Slopes slopes(double[] point, double[] radii) {
    return Slopes.about(
        problem,
        about(point).dynamics,
        Boxes.widened(Box.point(point), j -> radii[j]).intersect(box()).orElseThrow(),
        point);
  }

  /** Returns the knowledge that a proof rests on. */
  Knowledge knowledge() {
    return knowledge instanceof Knowledge.Sampled sampled
        ? new Knowledge.Sampled(
            sampled.sensitivity(),
            sampled.estimated(),
            List.copyOf(witnesses.keySet()),
            sampled.within())
        : knowledge;
  }
}
