package org.levee.spi;

import java.io.Serializable;
import java.util.List;

/**
 * Every run from the initial set X₀ stays out of the unsafe set Xᵤ over the horizon.
 *
 * @param initial regions whose union is X₀
 * @param unsafe regions whose union is Xᵤ; may be empty
 * @param horizon how long the property must hold
 * @param onExit what it means to leave the state box X
 */
public record Property(List<Region> initial, List<Region> unsafe, Horizon horizon, OnExit onExit)
    implements Serializable {
  /** Copies the regions. */
  public Property {
    initial = List.copyOf(initial);
    unsafe = List.copyOf(unsafe);
  }

  /** What it means to leave the state box X. */
  public enum OnExit {
    /** Leaving X breaks the property. */
    UNSAFE,
    /** A run ends when it leaves X, and the claim says nothing of what follows. */
    IGNORE
  }
}
