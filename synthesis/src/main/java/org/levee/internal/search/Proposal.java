package org.levee.internal.search;

import org.levee.internal.model.Surrogate;
import org.levee.internal.result.Solution;

/**
 * A design that the search believes in.
 *
 * @param optimum the greatest g that it expects
 * @param model what it believed f to be
 */
public record Proposal(Solution solution, double optimum, Surrogate model) {}
