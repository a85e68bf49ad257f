/** General methods of numerical optimisation. */
@NullMarked
package org.levee.internal.optimisation;

import org.jspecify.annotations.NullMarked;
