package org.levee.internal.equations;

import java.util.List;
import java.util.function.IntFunction;
import org.levee.internal.expression.Scope;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Reads {@code system.derivatives}: ẋ = v(x, u), integrated over a period with u held. */
public final class DerivativesFactory implements SystemFactory {

  @Override
  public String name() {
    return "derivatives";
  }

  @Override
  public String description() {
    return "A formula for the rate of each state, integrated by Runge-Kutta";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    Settings section = request.parameters();
    int substeps =
        section
            .find("substeps")
            .map(count -> (int) count.wholeNumber(1, StepHalving.MOST_SUBSTEPS))
            .orElse(1);
    double period = period(section);
    IntFunction<StepMap> maps =
        count ->
            new StepMap(
                new TapeWriter(request, section.get(name())).rungeKutta(period / count), count);
    if (section.find("between-samples").map(Settings::flag).orElse(false)) {
      FlowField field =
          new FlowField(new TapeWriter(request, section.get(name())).equations(), request.domain());
      return new FlowSystem(
          request, FlowResolution.choose(field, period, substeps, section.get("period")), maps);
    }
    return FormulaSystem.checked(
        request, maps.apply(substeps), new StepHalving(maps, request).judge(substeps));
  }

  private static double period(Settings section) {
    Settings text = section.get("period");
    double period = Scope.of(List.of(), section).number(text);
    if (!(period > 0 && Double.isFinite(period))) {
      throw text.error(
          text + " is not a positive time", "Give the time between two updates of the input.");
    }
    return period;
  }
}
