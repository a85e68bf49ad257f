package org.levee.internal.sampling;

import java.util.function.BiFunction;
import org.levee.spi.DynamicalSystem;

/**
 * A simulator behind a memory of its answers. An engine keeps the memory in one place and moves the
 * simulator, so that no point is asked twice. It may be closed more than once.
 */
public interface RememberingSystem extends DynamicalSystem {
  /**
   * Sends new questions elsewhere. It is called before the first one.
   *
   * @param route makes the respondent, from the source of the simulator's processes and from what
   *     to run when they prove untrustworthy
   */
  void reroute(BiFunction<Respondent.Source, Runnable, Respondent> route);
}
