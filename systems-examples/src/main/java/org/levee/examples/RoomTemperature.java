package org.levee.examples;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * The heated room of Chen, Shang, Huang and Yin (arXiv:2304.00729), with temperature T and heater
 * valve u:
 *
 * <pre>T⁺ = T + period·(loss·(outside − T) + gain·(supply − T)·u)</pre>
 */
public final class RoomTemperature implements SystemFactory {
  @Override
  public String name() {
    return "room-temperature";
  }

  @Override
  public String description() {
    return "A heated room: temperature; heater valve";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    request.requireShape(1, 1);
    Settings parameters = request.parameters();
    parameters.allowOnly(List.of("period", "loss", "outside", "gain", "supply"));
    return new Room(
        Parameters.positive(parameters, "period", 5),
        parameters.number("loss", 0.008),
        parameters.number("outside", 15),
        parameters.number("gain", 0.0036),
        parameters.number("supply", 45));
  }

  private record Room(double period, double loss, double outside, double gain, double supply)
      implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      return new double[] {next(state[0], input[0])};
    }

    /**
     * One counted loop over plain arrays, which the JIT compiler turns into vector instructions.
     */
    @Override
    public void step(SampleBlock block) {
      double[] temperatures = block.states()[0];
      double[] valves = block.inputs()[0];
      double[] next = block.next()[0];
      int size = block.size();
      for (int sample = 0; sample < size; sample++) {
        next[sample] = next(temperatures[sample], valves[sample]);
      }
    }

    private double next(double temperature, double valve) {
      return temperature
          + period * (loss * (outside - temperature) + gain * (supply - temperature) * valve);
    }

    /** Interval arithmetic rounds outwards, so the bounds hold for the exact derivatives. */
    @Override
    public Optional<Sensitivity> sensitivity(Box domain) {
      Interval temperature = domain.side(0);
      Interval valve = domain.side(1);
      Interval byTemperature = valve.times(gain).plus(loss).times(-period).plus(1);
      Interval byValve = temperature.negate().plus(supply).times(gain).times(period);
      return Optional.of(new Sensitivity.Jacobian(List.of(Box.of(byTemperature, byValve))));
    }
  }
}
