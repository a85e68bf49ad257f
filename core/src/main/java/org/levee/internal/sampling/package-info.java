/** Samples as pure functions of their number, and passes over ranges of them. */
@NullMarked
package org.levee.internal.sampling;

import org.jspecify.annotations.NullMarked;
