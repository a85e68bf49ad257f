package org.levee.examples;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * An inverted pendulum, stepped by Euler's method. The angle θ is measured from upright, and the
 * torque u is per unit of inertia:
 *
 * <pre>
 * θ⁺ = θ + period·ω
 * ω⁺ = ω + period·(gravity/length·sin θ − damping·ω + u)
 * </pre>
 */
public final class Pendulum implements SystemFactory {
  @Override
  public String name() {
    return "pendulum";
  }

  @Override
  public String description() {
    return "An inverted pendulum: angle, rate; torque";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    request.requireShape(2, 1);
    Settings parameters = request.parameters();
    parameters.allowOnly(List.of("period", "gravity", "length", "damping"));
    return new Rod(
        Parameters.positive(parameters, "period", 0.05),
        parameters.number("gravity", 9.81) / Parameters.positive(parameters, "length", 1),
        parameters.number("damping", 0.1));
  }

  private record Rod(double period, double toppling, double damping) implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      double angle = state[0];
      double rate = state[1];
      double acceleration = toppling * Math.sin(angle) - damping * rate + input[0];
      return new double[] {angle + period * rate, rate + period * acceleration};
    }

    @Override
    public Optional<Sensitivity> sensitivity(Box domain) {
      Box angle = Box.of(Interval.ONE, Interval.of(period), Interval.ZERO);
      Box rate =
          Box.of(
              cosine(domain.side(0)).times(toppling).times(period),
              Interval.of(damping).times(-period).plus(1),
              Interval.of(period));
      return Optional.of(new Sensitivity.Jacobian(List.of(angle, rate)));
    }

    /** The cosine is even and falls from 0 to π, and {@link StrictMath} is within one ulp of it. */
    private static Interval cosine(Interval angle) {
      Interval size = angle.abs();
      if (size.upper() > Math.PI) {
        return Interval.symmetric(1);
      }
      return Interval.of(StrictMath.cos(size.upper()))
          .hull(Interval.of(StrictMath.cos(size.lower())))
          .plus(Interval.symmetric(Math.ulp(1.0)))
          .intersect(Interval.symmetric(1));
    }
  }
}
