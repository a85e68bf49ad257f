/** Results as text for people, and the tables that the report shares. */
@NullMarked
package org.levee.internal.summary;

import org.jspecify.annotations.NullMarked;
