package org.levee.internal.equations;

import org.jspecify.annotations.Nullable;

/**
 * The composition of the affine maps of successive substeps. Every interval product overestimates a
 * rotation, so a running product of N maps widens exponentially. Here they are multiplied in a
 * balanced tree, as the digits of a binary counter, and each passes through O(log N) products.
 *
 * @param whole the composition of all the maps
 * @param latest the composition of the last {@code count} of them, a power of two
 * @param earlier the maps before those, if any
 */
record FlowProduct(FlowMatrix whole, FlowMatrix latest, int count, @Nullable FlowProduct earlier) {
  /** Returns the composition with one more map, which is applied last. */
  static FlowProduct append(@Nullable FlowProduct product, FlowMatrix map) {
    FlowProduct earlier = product;
    FlowMatrix latest = map;
    int count = 1;
    while (earlier != null && earlier.count == count) {
      latest = latest.after(earlier.latest);
      count *= 2;
      earlier = earlier.earlier;
    }
    return new FlowProduct(
        earlier == null ? latest : latest.after(earlier.whole), latest, count, earlier);
  }
}
