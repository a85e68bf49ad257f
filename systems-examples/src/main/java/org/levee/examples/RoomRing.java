package org.levee.examples;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * A ring of three or more rooms, as many as the problem has states. Each has its own heater valve
 * and exchanges heat with its two neighbours:
 *
 * <pre>
 * Tᵢ⁺ = Tᵢ + period·(exchange·(Tᵢ₋₁ + Tᵢ₊₁ − 2Tᵢ) + loss·(outside − Tᵢ) + gain·(supply − Tᵢ)·uᵢ)
 * </pre>
 */
public final class RoomRing implements SystemFactory {
  @Override
  public String name() {
    return "room-ring";
  }

  @Override
  public String description() {
    return "Three or more rooms in a ring: their temperatures; a heater valve for each";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    int rooms = request.states().size();
    if (rooms < 3 || request.inputs().size() != rooms) {
      throw new InputException(
          "system.plugin",
          "a ring cannot have " + rooms + " state(s) and " + request.inputs().size() + " input(s)",
          "List three or more temperatures, and one heater for each, in the order of the ring.");
    }
    Settings parameters = request.parameters();
    parameters.allowOnly(List.of("period", "exchange", "loss", "outside", "gain", "supply"));
    return new Ring(
        rooms,
        Parameters.positive(parameters, "period", 5),
        parameters.number("exchange", 0.0062),
        parameters.number("loss", 0.008),
        parameters.number("outside", 15),
        parameters.number("gain", 0.0036),
        parameters.number("supply", 55));
  }

  private record Ring(
      int rooms,
      double period,
      double exchange,
      double loss,
      double outside,
      double gain,
      double supply)
      implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      double[] next = new double[rooms];
      for (int room = 0; room < rooms; room++) {
        next[room] = next(state[room], state[before(room)] + state[after(room)], input[room]);
      }
      return next;
    }

    /** The inner loop runs over samples, which lie side by side in memory. */
    @Override
    public void step(SampleBlock block) {
      int size = block.size();
      for (int room = 0; room < rooms; room++) {
        double[] own = block.states()[room];
        double[] before = block.states()[before(room)];
        double[] after = block.states()[after(room)];
        double[] valves = block.inputs()[room];
        double[] next = block.next()[room];
        for (int sample = 0; sample < size; sample++) {
          next[sample] = next(own[sample], before[sample] + after[sample], valves[sample]);
        }
      }
    }

    private double next(double own, double neighbours, double valve) {
      double heating = gain * (supply - own) * valve;
      return own + period * (exchange * (neighbours - 2 * own) + loss * (outside - own) + heating);
    }

    @Override
    public Optional<Sensitivity> sensitivity(Box domain) {
      return Optional.of(
          new Sensitivity.Jacobian(
              IntStream.range(0, rooms).mapToObj(room -> slopes(room, domain)).toList()));
    }

    /** The axes are the temperatures, then the valves. Exact zeros save simulator calls. */
    private Box slopes(int room, Box domain) {
      Interval cooling = domain.side(rooms + room).times(gain).plus(loss).plus(2 * exchange);
      Interval heating = domain.side(room).negate().plus(supply).times(gain);
      Interval byNeighbour = Interval.of(exchange).times(period);
      return Box.of(2 * rooms, axis -> Interval.ZERO)
          .with(room, cooling.times(-period).plus(1))
          .with(before(room), byNeighbour)
          .with(after(room), byNeighbour)
          .with(rooms + room, heating.times(period));
    }

    private int before(int room) {
      return (room + rooms - 1) % rooms;
    }

    private int after(int room) {
      return (room + 1) % rooms;
    }
  }
}
