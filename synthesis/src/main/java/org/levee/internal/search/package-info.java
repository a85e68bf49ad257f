/** Climbs a ladder of templates, and improves guesses in rounds. Nothing here is trusted. */
@NullMarked
package org.levee.internal.search;

import org.jspecify.annotations.NullMarked;
