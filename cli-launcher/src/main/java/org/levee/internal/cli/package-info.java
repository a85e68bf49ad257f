/** The commands. */
@NullMarked
package org.levee.internal.cli;

import org.jspecify.annotations.NullMarked;
