/** Linear programs by ojAlgo's simplex method. */
@NullMarked
package org.levee.internal.ojalgo;

import org.jspecify.annotations.NullMarked;
