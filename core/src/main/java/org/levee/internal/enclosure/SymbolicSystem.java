package org.levee.internal.enclosure;

import org.levee.internal.interval.Dual;
import org.levee.spi.DynamicalSystem;

/** A system whose equations are known, so that its sensitivity is derived and not assumed. */
public interface SymbolicSystem extends DynamicalSystem {
  /**
   * Encloses each component of f and its gradient, by the chain rule.
   *
   * @param arguments the states, then the inputs; constants, when only values are wanted
   * @return enclosures that may be undefined on a wide box, and tighten as it shrinks
   */
  Dual[] enclose(Dual[] arguments);
}
