/**
 * The proof by ellipsoids, whose cost is polynomial in the states. §7 of docs/guarantees.md has it.
 */
@NullMarked
package org.levee.internal.ellipsoid;

import org.jspecify.annotations.NullMarked;
