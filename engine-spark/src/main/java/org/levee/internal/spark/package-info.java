/** Runs passes and simulator calls on the executors of Apache Spark. */
@NullMarked
package org.levee.internal.spark;

import org.jspecify.annotations.NullMarked;
