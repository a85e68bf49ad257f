package org.levee.internal.search;

import org.levee.internal.result.Solution;
import org.levee.spi.Box;

/**
 * The best design of a search that met not all conditions.
 *
 * @param place the state at which its g is greatest
 */
public record NearMiss(Solution solution, Box place) {}
