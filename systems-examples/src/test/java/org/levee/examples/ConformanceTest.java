package org.levee.examples;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.levee.conformance.SystemConformance;
import org.levee.spi.Interval;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** No parameter has its default here, so a bound that forgets one shows. */
class ConformanceTest {
  @Nested
  class Room extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new RoomTemperature();
    }

    @Override
    protected SystemRequest request() {
      return Requests.of(
          1,
          1,
          new Interval(-5, 70),
          Map.of("period", 3, "loss", 0.02, "outside", -4, "gain", 0.01, "supply", 60));
    }
  }

  @Nested
  class FiveRooms extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new RoomRing();
    }

    @Override
    protected SystemRequest request() {
      return Requests.of(
          5,
          5,
          new Interval(-5, 70),
          Map.of(
              "period",
              3,
              "exchange",
              0.05,
              "loss",
              0.02,
              "outside",
              -4,
              "gain",
              0.01,
              "supply",
              60));
    }
  }

  @Nested
  class PendulumThatSwingsRound extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new Pendulum();
    }

    @Override
    protected SystemRequest request() {
      return Requests.of(
          2,
          1,
          new Interval(-4, 7),
          Map.of("period", 0.02, "gravity", 1.62, "length", 0.3, "damping", 0.4));
    }
  }

  @Nested
  class Engine extends SystemConformance {
    @Override
    protected SystemFactory plugin() {
      return new JetEngine();
    }

    @Override
    protected SystemRequest request() {
      return Requests.of(2, 1, new Interval(-3, 2), Map.of("period", 0.25));
    }
  }
}
