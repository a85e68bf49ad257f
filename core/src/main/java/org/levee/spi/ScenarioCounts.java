package org.levee.spi;

/**
 * What was counted for one scenario program.
 *
 * @param samples N, the sampled constraints of the program
 * @param variables d, its decision variables
 * @param support k, the sampled constraints that are active at the optimum; at most N
 * @param validationSamples N₀, the fresh samples on which the optimum was tested
 * @param violations R, those of them that it broke; at most N₀
 */
public record ScenarioCounts(
    long samples, long variables, long support, long validationSamples, long violations) {
  /** Rejects negative counts, and a part that exceeds its whole. */
  public ScenarioCounts {
    if (variables < 0
        || support < 0
        || violations < 0
        || support > samples
        || violations > validationSamples) {
      throw new IllegalArgumentException(
          "impossible counts: N = %d, d = %d, k = %d, N₀ = %d, R = %d"
              .formatted(samples, variables, support, validationSamples, violations));
    }
  }
}
