/**
 * Outward-rounded arithmetic beyond the four operations: functions, derivatives and global bounds.
 */
@NullMarked
package org.levee.internal.interval;

import org.jspecify.annotations.NullMarked;
