package org.levee.internal.sampling;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.levee.internal.problem.Method;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;

/**
 * The time limit of one run. Once it has passed, the thread that started the run is interrupted,
 * which also ends a wait for a simulator or a solver, and loops that know nothing of the run.
 */
public final class Deadline implements AutoCloseable {
  // A plugin may swallow an interrupt, so it is repeated.
  private static final long REPEAT_MILLIS = 50;

  private final Optional<Double> seconds;
  private volatile boolean passed;
  private boolean closed;

  private Deadline(Optional<Double> seconds) {
    this.seconds = seconds;
  }

  /** Returns one that never passes, and need not be closed. */
  public static Deadline none() {
    return new Deadline(Optional.empty());
  }

  /** Starts a method's time limit, if it has one, for this thread, which must also close it. */
  public static Deadline start(Method method) {
    Deadline deadline = new Deadline(method.timeLimit());
    Thread runner = Thread.currentThread();
    method
        .timeLimit()
        .ifPresent(
            limit -> {
              Thread timer = new Thread(() -> deadline.watch(runner, limit), "levee-time-limit");
              timer.setDaemon(true);
              timer.start();
            });
    return deadline;
  }

  public boolean hasPassed() {
    return passed;
  }

  /**
   * Returns at once while there is time left. Any thread may call it.
   *
   * @throws Halt if there is none
   */
  public void check() {
    if (passed) {
      throw new Halt(verdict());
    }
  }

  /** Returns the verdict of a run that the limit has ended. */
  public Verdict.Inconclusive verdict() {
    return new Verdict.Inconclusive(
        "The time limit of " + Figures.brief(seconds.orElseThrow()) + " s ended the run.",
        List.of(),
        List.of("Raise time-limit, or leave it out."));
  }

  /** Stops the interrupts and takes back the last, so that a result can be put together. */
  @Override
  public synchronized void close() {
    if (passed && !closed) {
      Thread.interrupted();
    }
    closed = true;
    notifyAll();
  }

  private synchronized void watch(Thread runner, double limit) {
    long start = System.nanoTime();
    try {
      while (!closed) {
        double left = limit - 1e-9 * (double) (System.nanoTime() - start);
        if (left > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, (long) Math.ceil(1e9 * left));
        } else {
          passed = true;
          runner.interrupt();
          wait(REPEAT_MILLIS);
        }
      }
    } catch (InterruptedException shuttingDown) {
      Thread.currentThread().interrupt();
    }
  }
}
