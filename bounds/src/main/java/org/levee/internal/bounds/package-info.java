/** The four bounds on the probability that a fresh sample breaks a scenario optimum. */
@NullMarked
package org.levee.internal.bounds;

import org.jspecify.annotations.NullMarked;
