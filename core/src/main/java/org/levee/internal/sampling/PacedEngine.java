package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.levee.internal.interruption.Interruption;
import org.levee.spi.DynamicalSystem;

/**
 * Cuts each range of a pass into parts that take a moment, since no interrupt reaches into a
 * plugin's block of steps. The result of a pass does not depend on its ranges.
 */
final class PacedEngine implements Engine {
  // Long beside what a part costs to set up, and short beside a person's patience.
  private static final long PART_NANOS = 50_000_000;

  private final Engine engine;
  // Doubles after each whole part that was quick.
  private final AtomicLong length = new AtomicLong(1);

  PacedEngine(Engine engine) {
    this.engine = engine;
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, long count, LongConsumer done) {
    return engine.run(new Paced<>(pass, length), count, done);
  }

  @Override
  public void close() {
    engine.close();
  }

  private record Paced<R extends Serializable>(Pass<R> pass, AtomicLong length) implements Pass<R> {
    @Override
    public R over(DynamicalSystem system, long from, long to) {
      long end = Math.min(to, from + length.get());
      R merged = part(system, from, end);
      while (end < to) {
        long start = end;
        end = Math.min(to, start + length.get());
        merged = pass.merge(merged, part(system, start, end));
      }
      return merged;
    }

    @Override
    public R merge(R first, R second) {
      return pass.merge(first, second);
    }

    private R part(DynamicalSystem system, long from, long to) {
      Interruption.check();
      long started = System.nanoTime();
      R part = pass.over(system, from, to);
      if (System.nanoTime() - started < PART_NANOS) {
        length.compareAndSet(to - from, 2 * (to - from));
      }
      return part;
    }
  }
}
