/** Simulators that run as other processes and answer line by line. */
@NullMarked
package org.levee.internal.command;

import org.jspecify.annotations.NullMarked;
