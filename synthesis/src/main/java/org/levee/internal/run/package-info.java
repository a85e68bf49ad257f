/** What every step of one run shares. */
@NullMarked
package org.levee.internal.run;

import org.jspecify.annotations.NullMarked;
