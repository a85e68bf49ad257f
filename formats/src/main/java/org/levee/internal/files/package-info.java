/** Problem files, certificates, and writing a file whole or not at all. */
@NullMarked
package org.levee.internal.files;

import org.jspecify.annotations.NullMarked;
