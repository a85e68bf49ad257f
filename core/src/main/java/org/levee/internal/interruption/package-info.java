/** How a long computation notices that it should stop. */
@NullMarked
package org.levee.internal.interruption;

import org.jspecify.annotations.NullMarked;
