package com.example.tank;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.levee.conformance.SystemConformance;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** Levee's own tests of a system: that it repeats its answers, and keeps to its sensitivity. */
class LeakyTankTest extends SystemConformance {
  @Override
  protected SystemFactory plugin() {
    return new LeakyTankFactory();
  }

  @Override
  protected SystemRequest request() {
    return new SystemRequest(
        List.of(new Variable("level", new Interval(0, 10))),
        List.of(new Variable("inflow", new Interval(0, 1))),
        Settings.of("system.parameters", Map.of("leak", 0.2)),
        Path.of(""));
  }
}
