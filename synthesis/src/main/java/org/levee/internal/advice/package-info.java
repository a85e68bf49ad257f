/** What can be shown about a problem that was not proven: simulated runs, and smaller problems. */
@NullMarked
package org.levee.internal.advice;

import org.jspecify.annotations.NullMarked;
