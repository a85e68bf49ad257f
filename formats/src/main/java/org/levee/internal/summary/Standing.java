package org.levee.internal.summary;

import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.text.Figures;

/** How sure a result is, in words. Nothing that rests on a guess is given a confidence. */
public final class Standing {
  private Standing() {}

  /** Returns the confidence as a number, or a dash if the sensitivity is an estimate. */
  public static String confidence(Result result) {
    return result.knowledge().orElse(null) instanceof Knowledge.Sampled sampled
            && sampled.estimated()
        ? "-"
        : Figures.rounded(result.confidence(), 17);
  }

  /** Returns a sentence, after a space, on what sampling adds to the doubt about an estimate. */
  public static String samplingRisk(Result result) {
    return result.confidence() < 1
        ? " Even then, Levee's own sampling has a chance of up to "
            + Figures.brief(result.problem().method().beta())
            + " of making this claim when it is false."
        : "";
  }
}
