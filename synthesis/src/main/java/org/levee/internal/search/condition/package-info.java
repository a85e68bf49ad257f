/** The conditions that the search imposes, and the states at which it imposes them. */
@NullMarked
package org.levee.internal.search.condition;

import org.jspecify.annotations.NullMarked;
