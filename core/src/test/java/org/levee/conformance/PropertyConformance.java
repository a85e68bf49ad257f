package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.levee.internal.expression.Scope;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Property;
import org.levee.spi.PropertyFactory;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** The contract of {@link PropertyFactory}. */
public abstract class PropertyConformance extends PluginConformance<PropertyFactory> {
  /** Prepares the suite. */
  protected PropertyConformance() {
    super(PropertyFactory.class);
  }

  /** Returns the states of a typical problem. */
  protected abstract List<Variable> states();

  /** Returns typical parameters. */
  protected abstract Map<String, Object> parameters();

  @Test
  void givesTheSamePropertyEachTime() {
    assertThat(create(parameters())).isEqualTo(create(parameters()));
  }

  @Test
  void everyRegionHasASideForEachStateAndConditionsThatParse() {
    Property property = create(parameters());
    Scope scope = new Scope(states().stream().map(Variable::name).toList(), Map.of());
    assertThat(Stream.concat(property.initial().stream(), property.unsafe().stream()))
        .isNotEmpty()
        .allSatisfy(
            region -> {
              assertThat(region.box().sides())
                  .hasSameSizeAs(states())
                  .allMatch(Interval::isBounded);
              region
                  .where()
                  .forEach(
                      text ->
                          assertThat(scope.inequalities(Settings.of("where", text))).isNotEmpty());
            });
  }

  @Test
  void startsInsideTheStateBox() {
    Box stateBox = new Box(states().stream().map(Variable::range).toList());
    assertThat(create(parameters()).initial()).allMatch(region -> stateBox.contains(region.box()));
  }

  @Test
  void refusesAParameterThatItDoesNotKnow() {
    Map<String, Object> mistyped = new HashMap<>(parameters());
    mistyped.put("no-such-parameter", 1);
    assertThatThrownBy(() -> create(mistyped)).isInstanceOf(InputException.class);
  }

  private Property create(Map<String, Object> parameters) {
    return plugin().create(states(), Settings.of("property.parameters", parameters));
  }
}
