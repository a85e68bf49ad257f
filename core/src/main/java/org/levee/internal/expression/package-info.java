/** Formulas written by users: their syntax tree, parser and meaning. */
@NullMarked
package org.levee.internal.expression;

import org.jspecify.annotations.NullMarked;
