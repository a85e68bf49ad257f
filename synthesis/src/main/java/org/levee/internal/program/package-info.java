/** The scenario programs, and their solution on a working set of rows. */
@NullMarked
package org.levee.internal.program;

import org.jspecify.annotations.NullMarked;
