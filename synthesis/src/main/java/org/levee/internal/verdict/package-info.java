/** Assembles results, and is the only place that can say "certified". */
@NullMarked
package org.levee.internal.verdict;

import org.jspecify.annotations.NullMarked;
