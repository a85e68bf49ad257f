package org.levee.spi;

/**
 * A family p₀, p₁, … of polynomials on [−1, 1], where pₖ has degree exactly k. Levee scales each
 * state to [−1, 1] and states its linear programs over products of these. The family affects only
 * their conditioning: a certificate holds plain coefficients, and opens without the plugin.
 */
public interface BasisFunction extends Plugin {
  /** Returns the coefficients of 1, t, …, tᵏ in pₖ, for k = {@code degree} ≥ 0. */
  double[] coefficients(int degree);
}
