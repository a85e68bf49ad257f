package com.example.tank;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** level⁺ = (1 − leak)·level + inflow. */
record LeakyTank(double leak) implements DynamicalSystem {
  @Override
  public double[] step(double[] state, double[] input) {
    return new double[] {(1 - leak) * state[0] + input[0]};
  }

  /** One row for each state: its slopes in the states, and then in the inputs. */
  @Override
  public Optional<Sensitivity> sensitivity(Box domain) {
    Box slopes = Box.of(Interval.ONE.minus(Interval.of(leak)), Interval.ONE);
    return Optional.of(new Sensitivity.Jacobian(List.of(slopes)));
  }
}
