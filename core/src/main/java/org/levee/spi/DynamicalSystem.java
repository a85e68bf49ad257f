package org.levee.spi;

import java.util.Optional;

/**
 * A deterministic system x⁺ = f(x, u). Levee asks only inside X × the input box, and may ask from
 * several threads at once.
 */
@FunctionalInterface
public interface DynamicalSystem extends AutoCloseable {
  /**
   * Returns f(x, u), which must be finite.
   *
   * @param state x, in the order of the problem's states; left unchanged
   * @param input u and then the problem's disturbances; it may be empty, and is left unchanged
   * @throws BackendException if the simulator fails
   */
  double[] step(double[] state, double[] input);

  /** Writes f(x, u) for every sample of the block. Override it when a loop is faster. */
  default void step(SampleBlock block) {
    double[] state = new double[block.states().length];
    double[] input = new double[block.inputs().length];
    for (int sample = 0; sample < block.size(); sample++) {
      for (int i = 0; i < state.length; i++) {
        state[i] = block.states()[i][sample];
      }
      for (int j = 0; j < input.length; j++) {
        input[j] = block.inputs()[j][sample];
      }
      double[] next = step(state, input);
      if (next.length != state.length) {
        throw new BackendException(
            "The system returned " + next.length + " values for " + state.length + " states.");
      }
      for (int i = 0; i < state.length; i++) {
        block.next()[i][sample] = next[i];
      }
    }
  }

  /**
   * Returns bounds on the derivatives of f that hold on the whole box of points (x, u). They become
   * an assumption of the certificate. Without them the best verdict is conditional.
   */
  default Optional<Sensitivity> sensitivity(Box domain) {
    return Optional.empty();
  }

  /**
   * Encloses f and its derivatives on a box of points (x, u), for every box or for none. Levee then
   * proves with them as it does with equations, and needs no sensitivity. They become an assumption
   * of the certificate, so round them outwards. They should tighten as the box shrinks.
   */
  default Optional<Enclosure> enclosure(Box points) {
    return Optional.empty();
  }

  /**
   * Returns whether a call leaves this process. Levee then spends fewer calls, and passes blocks
   * from one thread at a time.
   */
  default boolean isExternal() {
    return false;
  }

  /** Releases processes and files. */
  @Override
  default void close() {}
}
