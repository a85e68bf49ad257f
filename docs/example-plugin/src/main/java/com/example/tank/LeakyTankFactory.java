package com.example.tank;

import java.util.List;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Offers the tank to problem files, as {@code plugin: leaky-tank}. */
public final class LeakyTankFactory implements SystemFactory {
  @Override
  public String name() {
    return "leaky-tank";
  }

  @Override
  public String description() {
    return "A tank that loses a share of its level in each step";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    request.requireShape(1, 1);
    Settings parameters = request.parameters();
    parameters.allowOnly(List.of("leak"));
    double leak = parameters.number("leak", 0.1);
    if (leak < 0 || leak > 1) {
      throw parameters.get("leak").error(leak + " is not a share", "Write a number from 0 to 1.");
    }
    return new LeakyTank(leak);
  }
}
