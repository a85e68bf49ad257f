package org.levee.internal.sampling;

import org.levee.internal.text.Figures;

/** The next step would pass {@code max-calls}, so it was not taken. */
public final class BudgetExhausted extends RuntimeException {
  private static final long serialVersionUID = 1;

  BudgetExhausted(long needed, long budget) {
    super(
        "The next step needs "
            + Figures.count(needed)
            + " simulator calls in all, and the budget is "
            + Figures.count(budget)
            + ".");
  }
}
