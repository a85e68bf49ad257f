/** Reads and keeps the many numbers that come from processes and logs. */
@NullMarked
package org.levee.internal.numbers;

import org.jspecify.annotations.NullMarked;
