/** A controller and its barrier as source code with no dependencies. */
@NullMarked
package org.levee.internal.export;

import org.jspecify.annotations.NullMarked;
