package org.levee.internal.equations;

import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.levee.conformance.SystemConformance;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** The adapters keep the contract that plugins must keep. */
class ConformanceTest {
  private static final Map<String, String> SIDES = Map.of("x", "y", "y", "sin(x) - y*abs(y) + u");

  @Nested
  class Equations extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new EquationsFactory();
    }

    @Override
    protected SystemRequest request() {
      return withSection(Map.of("equations", SIDES));
    }
  }

  @Nested
  class Derivatives extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new DerivativesFactory();
    }

    @Override
    protected SystemRequest request() {
      return withSection(Map.of("derivatives", SIDES, "period", 0.2, "substeps", 4));
    }
  }

  private static SystemRequest withSection(Map<String, ?> section) {
    return new SystemRequest(
        List.of(variable("x", -1, 1), variable("y", -2, 2)),
        List.of(variable("u", 0, 1)),
        Settings.of("system", section),
        Path.of(""));
  }
}
