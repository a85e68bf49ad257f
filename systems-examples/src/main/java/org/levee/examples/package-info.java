/** Example systems, written as any plugin is: against {@code org.levee.spi} alone. */
@NullMarked
package org.levee.examples;

import org.jspecify.annotations.NullMarked;
