/** Conditions linear programs for the solvers, and tests their answers without trusting them. */
@NullMarked
package org.levee.internal.linear;

import org.jspecify.annotations.NullMarked;
