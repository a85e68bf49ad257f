/** Results as plain text for people. */
@NullMarked
package org.levee.internal.summary;

import org.jspecify.annotations.NullMarked;
