/** Looks for a barrier and a controller by any heuristic. Nothing here is trusted. */
@NullMarked
package org.levee.internal.search;

import org.jspecify.annotations.NullMarked;
