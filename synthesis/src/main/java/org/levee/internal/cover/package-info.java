/**
 * Builds a cover: bisects the working box until every cell is proven, asking as little as it can.
 */
@NullMarked
package org.levee.internal.cover;

import org.jspecify.annotations.NullMarked;
