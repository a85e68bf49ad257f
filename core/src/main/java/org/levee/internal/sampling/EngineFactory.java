package org.levee.internal.sampling;

import org.levee.internal.problem.Method;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Plugin;

/** Offers an engine under a name, for {@code --engine}. */
public interface EngineFactory extends Plugin {
  /**
   * Returns an engine that the caller closes.
   *
   * @param system the system, open in this process
   * @param recipe how to open it in another
   */
  Engine create(DynamicalSystem system, SystemRecipe recipe, Method method);
}
