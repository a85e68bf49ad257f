/** What Levee answers. A result is its own certificate. */
@NullMarked
package org.levee.internal.result;

import org.jspecify.annotations.NullMarked;
