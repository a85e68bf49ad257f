package org.levee.internal.scenario;

import java.util.Optional;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.scenario.SampleBudgets.Budget;

/** How one attempt at a scenario bound ended. */
sealed interface Attempt {
  /** No samples were drawn, or their program was infeasible. */
  record Stopped(Verdict.Inconclusive verdict, Optional<Solution> solution, Optional<Budget> budget)
      implements Attempt {
    Stopped(Verdict.Inconclusive verdict, Optional<Budget> budget) {
      this(verdict, budget.map(plan -> plan.design().solution()), budget);
    }
  }

  /** Samples were drawn and counted, after so many calls of the search and the pilot. */
  record Counted(Assessment assessment, Optional<Budget> budget, long callsBefore)
      implements Attempt {}
}
