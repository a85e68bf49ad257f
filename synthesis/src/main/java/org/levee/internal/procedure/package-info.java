/** Runs a problem from its first samples to a verdict, a comparison or a plan. */
@NullMarked
package org.levee.internal.procedure;

import org.jspecify.annotations.NullMarked;
