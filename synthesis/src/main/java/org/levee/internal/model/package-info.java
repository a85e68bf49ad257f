/** The transitions that a run has gathered, and the models that are fitted to them. */
@NullMarked
package org.levee.internal.model;

import org.jspecify.annotations.NullMarked;
