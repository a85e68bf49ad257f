/** Linear programs by JOptimizer's barrier method. */
@NullMarked
package org.levee.internal.joptimizer;

import org.jspecify.annotations.NullMarked;
