/** Proves a certificate again, with no search and no solver. A sceptic starts here. */
@NullMarked
package org.levee.internal.check;

import org.jspecify.annotations.NullMarked;
