/** Turns proposals into solutions that meet the conditions on the known sets. */
@NullMarked
package org.levee.internal.design;

import org.jspecify.annotations.NullMarked;
