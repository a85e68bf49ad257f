/** Finds plugins, and joins the chosen ones to the procedure. */
@NullMarked
package org.levee.internal.wiring;

import org.jspecify.annotations.NullMarked;
