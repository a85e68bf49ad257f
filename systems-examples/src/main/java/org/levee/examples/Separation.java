package org.levee.examples;

import java.util.ArrayList;
import java.util.List;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Property;
import org.levee.spi.PropertyFactory;
import org.levee.spi.Region;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** No two states come within a distance of each other, as vehicles on one track must not. */
public final class Separation implements PropertyFactory {
  @Override
  public String name() {
    return "separation";
  }

  @Override
  public String description() {
    return "Any two states stay more than a distance apart";
  }

  @Override
  public Property create(List<Variable> states, Settings parameters) {
    parameters.allowOnly(List.of("distance"));
    Settings distance = parameters.get("distance");
    if (distance.number() < 0) {
      throw distance.error(distance + " is negative", "Write a distance of at least 0.");
    }
    Box all = new Box(states.stream().map(Variable::range).toList());
    List<Region> unsafe = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      for (Variable other : states.subList(0, i)) {
        String gap = "abs(%s - %s)".formatted(states.get(i).name(), other.name());
        unsafe.add(new Region(all, List.of(gap + " <= " + distance.number())));
      }
    }
    return new Property(List.of(), unsafe, new Horizon.Infinite(), Property.OnExit.UNSAFE);
  }
}
