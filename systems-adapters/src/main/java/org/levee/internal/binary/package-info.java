/** Arrays and sheets from the binary files of MATLAB, NumPy and spreadsheets. */
@NullMarked
package org.levee.internal.binary;

import org.jspecify.annotations.NullMarked;
