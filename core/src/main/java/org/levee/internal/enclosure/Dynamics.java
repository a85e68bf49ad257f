package org.levee.internal.enclosure;

import org.levee.internal.interval.Dual;
import org.levee.spi.Box;

/** What is proven about f. */
public interface Dynamics {
  /** Encloses f on a small box of points z = (x, u). */
  Box at(Box point);

  /** Encloses f and its gradient, given those of z. The values may be known only to be finite. */
  Dual[] through(Dual[] point);

  /**
   * Encloses f as it is computed, in the manner of {@link Rounding}. Of a simulator, only the
   * effect of its arguments' errors can be known.
   */
  default Dual[] computed(Dual[] point) {
    return through(point);
  }

  /** Returns what follows from the equations. */
  static Dynamics derived(SymbolicSystem system) {
    return new Dynamics() {
      @Override
      public Box at(Box point) {
        return Dual.values(system.enclose(Dual.constants(point)));
      }

      @Override
      public Dual[] through(Dual[] point) {
        return system.enclose(point);
      }

      @Override
      public Dual[] computed(Dual[] point) {
        return system.encloseComputed(point);
      }
    };
  }
}
