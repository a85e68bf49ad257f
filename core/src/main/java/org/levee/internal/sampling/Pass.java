package org.levee.internal.sampling;

import java.io.Serializable;
import org.levee.spi.DynamicalSystem;

/**
 * A computation over the numbers 0, 1, …: a map over ranges, and a merge whose result depends on
 * neither the ranges nor their order.
 */
public interface Pass<R extends Serializable> extends Serializable {
  /** Computes the part from {@code from} up to but not including {@code to}. */
  R over(DynamicalSystem system, long from, long to);

  /** Joins the parts of two disjoint ranges. It may reuse either. */
  R merge(R first, R second);
}
