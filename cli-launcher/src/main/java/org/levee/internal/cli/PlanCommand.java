package org.levee.internal.cli;

import org.levee.internal.files.Certificates;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.result.Plan;
import org.levee.internal.summary.Overviews;
import org.levee.internal.wiring.Workbench;

/** {@code plan}. */
final class PlanCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax("plan", "Estimates the samples, calls and time that a run would need.")
        .file("PROBLEM", "A problem file, in YAML or JSON.")
        .flag("--json", "Prints the plan as JSON.")
        .methodOptions()
        .examples("levee plan plant.yaml", "levee plan plant.yaml --bound prior-only --json");
  }

  @Override
  public int run(Invocation invocation) {
    ProblemFile file = invocation.problemFile();
    Workbench workbench = invocation.workbench();
    Plan plan = file.locating(() -> workbench.plan(file.problem(), file.directory()));
    if (invocation.has("--json")) {
      invocation.terminal().print(out -> Certificates.writePlan(plan, out));
    } else {
      invocation.terminal().print(Overviews.plan(plan));
    }
    return plan.obstacle().map(ExitCode::of).orElse(ExitCode.SUCCESS);
  }
}
