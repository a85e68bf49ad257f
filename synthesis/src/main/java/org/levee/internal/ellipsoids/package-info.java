/** Searches for ellipsoids that runs keep to, and for the multipliers that prove it. */
@NullMarked
package org.levee.internal.ellipsoids;

import org.jspecify.annotations.NullMarked;
