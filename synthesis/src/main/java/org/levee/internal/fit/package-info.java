/** Fits a model and its tube to a log, and writes it as a problem. */
@NullMarked
package org.levee.internal.fit;

import org.jspecify.annotations.NullMarked;
