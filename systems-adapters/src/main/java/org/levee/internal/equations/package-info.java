/** Systems given by formulas, compiled once for block steps and for enclosures. */
@NullMarked
package org.levee.internal.equations;

import org.jspecify.annotations.NullMarked;
