/** The proofs. Nothing here trusts a search or a solver, and all rounding is outward. */
@NullMarked
package org.levee.internal.certification;

import org.jspecify.annotations.NullMarked;
