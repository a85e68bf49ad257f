package org.levee.spi;

/** Offers a system under a name, for {@code system.plugin} in a problem file. */
public interface SystemFactory extends Plugin {
  /**
   * Returns a system that the caller closes.
   *
   * @throws InputException if the variables or the parameters do not suit this system
   */
  DynamicalSystem create(SystemRequest request);
}
