package org.levee.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.model.Dataset;
import org.levee.internal.model.Surrogate;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Workers;
import org.levee.internal.search.guess.FirstGuess;
import org.levee.internal.search.template.Template;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proposes closed-loop designs, simplest first: it climbs a ladder of degrees, horizons and working
 * boxes, and tries a few first guesses on each rung. It sees the system only through samples.
 */
public final class ClosedLoopSearch {
  private static final Logger LOG = LoggerFactory.getLogger(ClosedLoopSearch.class);
  private static final int BATCH = 2; // guesses at once; fixed, so threads change nothing

  private final Problem problem;
  private final Dataset dataset;
  private final ProofDemands demands;
  private final Workers workers;
  private final Deque<Rung> ladder;
  private @Nullable DesignIteration nearest;
  private List<DesignIteration> running = List.of();
  private int highestDegree;

  public ClosedLoopSearch(Problem problem, Dataset dataset, ProofDemands demands, Workers workers) {
    this.problem = problem;
    this.dataset = dataset;
    this.demands = demands;
    this.workers = workers;
    ladder = new ArrayDeque<>(Rung.ladder(problem));
  }

  /** Returns whether there are rungs left. */
  public boolean hasMore() {
    return !ladder.isEmpty();
  }

  /** Returns the design that came nearest among those that failed. */
  public Optional<NearMiss> shortfall() {
    return Optional.ofNullable(nearest).map(DesignIteration::nearMiss);
  }

  /** Returns the design that has come nearest, counting those that were stopped on their way. */
  public Optional<Solution> bestSoFar() {
    return Stream.concat(Stream.ofNullable(nearest), running.stream())
        .min(Comparator.comparingDouble(DesignIteration::shortfall))
        .map(DesignIteration::asItStands);
  }

  /** Returns the highest degree of B that was tried. */
  public int highestDegree() {
    return highestDegree;
  }

  /** Returns the best design of the next rung, if that yields one. */
  public Optional<RevisableProposal> next() {
    Rung rung = ladder.remove();
    if (rung.zoomed() && problem.system().uniformRows() && !demands.cover()) {
      return Optional.empty();
    }
    return rung.box(problem, dataset).flatMap(box -> best(rung, box));
  }

  /** A first guess, and the demands for which it is improved. */
  private record Start(FirstGuess guess, ProofDemands demands) {}

  /** Returns the cheapest design of the first batch of starts that yields one. */
  private Optional<RevisableProposal> best(Rung rung, Box box) {
    Template.Form form = rung.form();
    highestDegree = Math.max(highestDegree, form.barrierDegree());
    LOG.info(
        "Trying a barrier of degree {}, {}, on {}",
        form.barrierDegree(),
        form.horizon() instanceof Horizon.Steps ? "for the horizon" : "for ever",
        rung.zoomed() ? "a smaller box" : "the state box");
    Surrogate model = rung.lastResort() ? dataset.closeModel(box) : dataset.model(box);
    Template template = Template.of(problem, box, form);
    List<Start> starts = starts(rung, FirstGuess.all(template, model));
    for (int first = 0; first < starts.size(); first += BATCH) {
      List<Start> batch = starts.stream().skip(first).limit(BATCH).toList();
      List<DesignIteration> iterations =
          workers.map(
              batch, start -> new DesignIteration(template, start.demands, model, start.guess));
      running = iterations;
      Optional<RevisableProposal> best =
          workers.map(iterations, iteration -> RevisableProposal.of(iteration, dataset)).stream()
              .flatMap(Optional::stream)
              .min(Comparator.comparingDouble(proposal -> proposal.iteration().cost()));
      for (DesignIteration tried : iterations) {
        LOG.debug("{} on {}: shortfall {}, cost {}", form, box, tried.shortfall(), tried.cost());
        if (best.isEmpty() && (nearest == null || tried.shortfall() < nearest.shortfall())) {
          nearest = tried;
        }
      }
      if (best.isPresent()) {
        return best;
      }
    }
    return Optional.empty();
  }

  /**
   * Before a cover gives up it also tries what samples would: their stricter demands lead the
   * descent elsewhere.
   */
  private List<Start> starts(Rung rung, List<FirstGuess> guesses) {
    List<Start> starts = new ArrayList<>();
    guesses.forEach(guess -> starts.add(new Start(guess, demands)));
    if (demands.cover() && rung.lastResort()) {
      starts.add(new Start(guesses.get(0), demands.sampled()));
    }
    return starts;
  }
}
