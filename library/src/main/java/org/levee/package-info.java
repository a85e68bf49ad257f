/** Levee for Java programs. Start at {@link org.levee.Levee}. This package is stable. */
@NullMarked
package org.levee;

import org.jspecify.annotations.NullMarked;
