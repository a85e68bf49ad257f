/** Looks for a run that breaks the property. */
@NullMarked
package org.levee.internal.refutation;

import org.jspecify.annotations.NullMarked;
