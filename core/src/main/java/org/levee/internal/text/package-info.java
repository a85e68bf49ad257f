/** Reading and wording text for people. */
@NullMarked
package org.levee.internal.text;

import org.jspecify.annotations.NullMarked;
