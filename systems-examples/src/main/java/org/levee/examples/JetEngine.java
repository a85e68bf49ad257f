package org.levee.examples;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * The Moore–Greitzer compressor around its operating point, stepped by Euler's method. With mass
 * flow φ, pressure rise ψ and throttle u:
 *
 * <pre>
 * φ⁺ = φ + period·(−ψ − 1.5φ² − 0.5φ³)
 * ψ⁺ = ψ + period·(φ − u)
 * </pre>
 */
public final class JetEngine implements SystemFactory {
  @Override
  public String name() {
    return "jet-engine";
  }

  @Override
  public String description() {
    return "The Moore-Greitzer compressor: flow, pressure; throttle";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    request.requireShape(2, 1);
    request.parameters().allowOnly(List.of("period"));
    return new Compressor(Parameters.positive(request.parameters(), "period", 0.1));
  }

  private record Compressor(double period) implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      double flow = state[0];
      double pressure = state[1];
      double square = flow * flow;
      return new double[] {
        flow + period * (-pressure - 1.5 * square - 0.5 * (square * flow)),
        pressure + period * (flow - input[0])
      };
    }

    @Override
    public Optional<Sensitivity> sensitivity(Box domain) {
      // −3φ − 1.5φ² is written as 1.5 − 1.5(φ + 1)²: with φ used once, the interval is tight.
      Interval characteristic = domain.side(0).plus(1).power(2).times(-1.5).plus(1.5);
      Box flow = Box.of(characteristic.times(period).plus(1), Interval.of(-period), Interval.ZERO);
      Box pressure = Box.of(Interval.of(period), Interval.ONE, Interval.of(-period));
      return Optional.of(new Sensitivity.Jacobian(List.of(flow, pressure)));
    }
  }
}
