package org.levee.spi;

import java.util.List;

/**
 * Offers a property under a name, for {@code property.plugin} in a problem file. A certificate
 * holds the regions themselves, so it opens and checks without the plugin.
 */
public interface PropertyFactory extends Plugin {
  /**
   * Returns the property, the same for the same arguments. It may leave the initial set to the
   * file.
   *
   * @param states the problem's, in the order of each region's sides
   * @param parameters the mapping {@code property.parameters}, which may be empty
   * @throws InputException if the states or the parameters do not suit this property
   */
  Property create(List<Variable> states, Settings parameters);
}
