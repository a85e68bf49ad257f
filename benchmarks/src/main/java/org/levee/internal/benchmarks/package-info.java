/** Measures Levee beside its baselines, and prints the figures as Markdown. */
@NullMarked
package org.levee.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
