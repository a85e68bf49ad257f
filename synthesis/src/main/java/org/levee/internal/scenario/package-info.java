/** Builds the evidence of a confidence bound: plans, draws and counts samples. */
@NullMarked
package org.levee.internal.scenario;

import org.jspecify.annotations.NullMarked;
