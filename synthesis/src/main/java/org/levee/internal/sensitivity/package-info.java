/** Settles how fast the system changes: derived, declared or estimated. */
@NullMarked
package org.levee.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
