/** First guesses at a design, from linear-quadratic regulators. */
@NullMarked
package org.levee.internal.search.guess;

import org.jspecify.annotations.NullMarked;
