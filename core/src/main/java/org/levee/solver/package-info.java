/** Help for those who write a solver plugin. It is public API. */
@NullMarked
package org.levee.solver;

import org.jspecify.annotations.NullMarked;
