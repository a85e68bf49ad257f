package org.levee.internal.problem;

import java.util.Locale;

/** Which conditions a barrier and a controller must meet. */
public enum Formulation {
  /** The controller is frozen, and states alone are sampled. */
  CLOSED_LOOP,
  /** The paper's: one program over samples of states and inputs. */
  OPEN_LOOP;

  /** Returns the name that users write. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
