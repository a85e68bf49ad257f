/** Looks at a log as runs in time: its coverage, its excitation, and its faults. */
@NullMarked
package org.levee.internal.logs;

import org.jspecify.annotations.NullMarked;
