/**
 * What a proof must show: for all points of a domain, a function of the point and of its successor
 * is negative. Each part is stated once, and evaluated at points, on blocks and in intervals.
 */
@NullMarked
package org.levee.internal.obligation;

import org.jspecify.annotations.NullMarked;
