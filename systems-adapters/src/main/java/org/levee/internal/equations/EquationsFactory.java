package org.levee.internal.equations;

import java.util.Optional;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Reads {@code system.equations}: x⁺ = f(x, u). */
public final class EquationsFactory implements SystemFactory {
  @Override
  public String name() {
    return "equations";
  }

  @Override
  public String description() {
    return "A formula for the next value of each state";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    TapeWriter writer = new TapeWriter(request, request.parameters().get(name()));
    return FormulaSystem.checked(request, new StepMap(writer.equations(), 1), Optional.empty());
  }
}
