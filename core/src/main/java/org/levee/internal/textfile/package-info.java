/** Reads text files, however they were saved. */
@NullMarked
package org.levee.internal.textfile;

import org.jspecify.annotations.NullMarked;
