/** The runs behind the commands: from a problem, through search and certification, to a result. */
@NullMarked
package org.levee.internal.procedure;

import org.jspecify.annotations.NullMarked;
