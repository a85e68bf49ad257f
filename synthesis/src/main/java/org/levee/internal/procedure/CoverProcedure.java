package org.levee.internal.procedure;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.levee.internal.cover.CoverBuilder;
import org.levee.internal.cover.Covering;
import org.levee.internal.cover.Covering.Cause;
import org.levee.internal.cover.Oracle;
import org.levee.internal.model.Dataset;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.search.Counterexamples;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Certifies by the cover. There is no β to spend, so a failure goes back into the search. */
@Singleton
final class CoverProcedure {
  private static final Logger LOG = LoggerFactory.getLogger(CoverProcedure.class);
  private static final int MOST_REVISIONS = 4;
  private static final int MOST_DESIGNS = 3;
  private static final int PROGRESS_STEPS = 1_000_000;

  private final Problem problem;
  private final Simulator simulator;
  private final Dataset dataset;
  private final Sensitivities sensitivities;
  private final Results results;
  private final Refuter refuter;
  private final Workers workers;
  private final Progress progress;

  @Inject
  CoverProcedure(
      Problem problem,
      Simulator simulator,
      Dataset dataset,
      Sensitivities sensitivities,
      Results results,
      Refuter refuter,
      Workers workers,
      Progress progress) {
    this.problem = problem;
    this.simulator = simulator;
    this.dataset = dataset;
    this.sensitivities = sensitivities;
    this.results = results;
    this.refuter = refuter;
    this.workers = workers;
    this.progress = progress;
  }

  /** Covers one design after another, until one holds or retrying stops helping. */
  Result run(Designs designs) {
    Optional<Result> best = Optional.empty();
    long fewestGaps = Long.MAX_VALUE;
    for (int tried = 0; designs.hasMore() && tried < MOST_DESIGNS && !refuter.hasRefuted(); ) {
      progress.report("Searching", 0, 0);
      Optional<Design> design = designs.next();
      tried += design.isPresent() ? 1 : 0;
      for (int revision = 0; design.isPresent(); revision++) {
        Solution solution = design.get().solution();
        Covering covering = cover(solution);
        Result result = result(solution, covering);
        Set<Cause> causes =
            covering.gaps().stream().map(Covering.Gap::cause).collect(Collectors.toSet());
        LOG.debug(
            "Cover of {} nodes, {} gaps {}, {} calls so far",
            covering.cover().tree().length(),
            covering.gaps().size(),
            causes,
            simulator.calls());
        if (covering.isWhole() || causes.contains(Cause.CALLS)) {
          return result;
        }
        long gaps = causes.stream().anyMatch(Cause::needsRows) ? covering.gaps().size() : 0;
        if (gaps <= fewestGaps) {
          fewestGaps = gaps;
          best = Optional.of(result);
        }
        // Running out of cells takes long, so it counts as two designs.
        tried += causes.contains(Cause.CELLS) ? 1 : 0;
        refuter.suspect(covering.gaps().stream().map(Covering.Gap::cell).toList());
        design =
            revision == MOST_REVISIONS || causes.contains(Cause.CELLS)
                ? Optional.empty()
                : design.get().revision().apply(counterexamples(solution, covering));
      }
      refuter.look();
    }
    return best.orElseGet(
        () -> results.inconclusive(designs.failure(), Method.COVER, designs.nearest()));
  }

  /** Covers one solution as it is. */
  Result certify(Solution solution) {
    return result(solution, cover(solution));
  }

  /** Returns the calls that covering a solution would take, from a rehearsal that makes none. */
  Optional<Long> rehearse(Solution solution, long mostCells) {
    ModelOracle rehearsal =
        new ModelOracle(() -> dataset.fit(solution.workingBox()), simulator.log().isEmpty());
    Knowledge knowledge = sensitivities.knowledge(Integer.MAX_VALUE);
    if (knowledge instanceof Knowledge.Sampled sampled && simulator.log().isEmpty()) {
      knowledge =
          new Knowledge.Sampled(
              sampled.sensitivity(),
              sampled.estimated(),
              rehearsal.predict(sampled.transitions().stream().map(Transition::point).toList()));
    }
    Covering covering =
        new CoverBuilder(
                problem, solution, knowledge, sensitivities.equations(), rehearsal, workers)
            .build(mostCells, share -> {});
    return covering.isWhole() ? Optional.of(rehearsal.calls()) : Optional.empty();
  }

  private Covering cover(Solution solution) {
    while (true) {
      Knowledge knowledge = sensitivities.knowledge(Integer.MAX_VALUE);
      Covering covering =
          new CoverBuilder(
                  problem, solution, knowledge, sensitivities.equations(), new Asking(), workers)
              .build(
                  CoverBuilder.mostCells(problem.states().size()),
                  share ->
                      progress.report("Covering", (long) (share * PROGRESS_STEPS), PROGRESS_STEPS));
      if (covering.knowledge() instanceof Knowledge.Sampled used && covering.isWhole()) {
        sensitivities.testAllSeen(used.transitions());
      }
      // An estimate that had to widen on the way voids the cells proven before.
      if (sensitivities.updated(knowledge).equals(knowledge) || simulator.callsLeft() == 0) {
        return covering;
      }
    }
  }

  private Result result(Solution solution, Covering covering) {
    Results.Proof proof =
        new Results.Proof(
            Optional.empty(),
            solution,
            covering.cover(),
            sensitivities.updated(covering.knowledge()),
            List.of());
    return covering.isWhole()
        ? results.claim(proof)
        : results.inconclusive(
            Diagnoses.gaps(problem, solution, covering, dataset.transitions()), proof);
  }

  private static Counterexamples counterexamples(Solution solution, Covering covering) {
    List<Covering.Gap> gaps =
        covering.gaps().stream()
            .filter(gap -> gap.next().sides().stream().allMatch(side -> side.magnitude() < 1e100))
            .toList();
    Box reach = gaps.stream().map(Covering.Gap::next).reduce(solution.reach(), Box::hull);
    Box roomy = Box.of(reach.dimension(), i -> beyond(reach.side(i), solution.reach().side(i)));
    return new Counterexamples(
        gaps.stream().map(gap -> Box.point(gap.cell().centre()).times(gap.next())).toList(),
        Optional.of(roomy));
  }

  /** Pushes out further each end of a side that has grown. */
  private static Interval beyond(Interval grown, Interval old) {
    double extra = old.width() / 20;
    return new Interval(
        grown.lower() - (grown.lower() < old.lower() ? extra : 0),
        grown.upper() + (grown.upper() > old.upper() ? extra : 0));
  }

  private final class Asking implements Oracle {
    @Override
    public long callsLeft() {
      return simulator.callsLeft();
    }

    @Override
    public void count(int calls) {
      simulator.spend(calls);
    }

    @Override
    public boolean canAnswer() {
      return simulator.log().isEmpty();
    }

    @Override
    public List<Transition> ask(List<double[]> points, List<Transition> neighbours) {
      List<Transition> answers = dataset.ask(points);
      sensitivities.test(Stream.concat(neighbours.stream(), answers.stream()).toList());
      return answers;
    }
  }
}
