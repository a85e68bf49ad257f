/** What the user asks: the system, the property and the method, read and checked. */
@NullMarked
package org.levee.internal.problem;

import org.jspecify.annotations.NullMarked;
