/** The form of a design, its parameter vector θ, and the terms of g under a model. */
@NullMarked
package org.levee.internal.search.template;

import org.jspecify.annotations.NullMarked;
