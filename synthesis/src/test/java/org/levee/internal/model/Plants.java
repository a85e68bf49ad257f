package org.levee.internal.model;

import java.util.List;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.Template;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Horizon;

/** Small problems whose states and inputs lie in [−1, 1], so that scaling changes nothing. */
public final class Plants {
  private Plants() {}

  /** Returns x⁺ = a formula in x and u, from |x| ≤ ¼. */
  public static Sketch controlled(String next) {
    return new Sketch().set("inputs.u: [-1, 1]", "system.equations.x: " + next);
  }

  public static Dataset dataset(Sketch sketch) {
    DynamicalSystem system = sketch.equations();
    // One thread starts no other, so this engine needs no closing.
    Problem problem = sketch.problem().with("threads", "1");
    Engine engine = LocalEngineFactory.engine(system, problem.method());
    return new Dataset(problem, new Simulator(problem, system, engine, Progress.SILENT));
  }

  /** Returns a quadratic B, an affine C and a constant s on all of X, with τ = ½. */
  public static ClosedLoop loop(Sketch sketch, Horizon horizon, double disturbance) {
    Problem problem = sketch.problem();
    Template template =
        Template.of(problem, problem.stateBox(), new Template.Form(2, 1, 0, horizon));
    return new ClosedLoop(
        template, dataset(sketch).model(problem.stateBox()), 0.5, List.of(disturbance));
  }
}
