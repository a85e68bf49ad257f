/** Logged transitions, read from tables as people save them. */
@NullMarked
package org.levee.internal.data;

import org.jspecify.annotations.NullMarked;
