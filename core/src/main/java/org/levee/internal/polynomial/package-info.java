/** Polynomials in scaled coordinates: their values, enclosures and bases. */
@NullMarked
package org.levee.internal.polynomial;

import org.jspecify.annotations.NullMarked;
