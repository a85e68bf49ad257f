/** The installed plugins. */
@NullMarked
package org.levee.internal.plugins;

import org.jspecify.annotations.NullMarked;
