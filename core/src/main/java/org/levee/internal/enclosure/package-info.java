/** What is proven about f, and about one step of the closed loop, on a cell. */
@NullMarked
package org.levee.internal.enclosure;

import org.jspecify.annotations.NullMarked;
