/** What a plugin author implements, and the values that pass through it. This package is stable. */
@NullMarked
package org.levee.spi;

import org.jspecify.annotations.NullMarked;
