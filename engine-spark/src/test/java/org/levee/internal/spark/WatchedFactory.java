package org.levee.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * The plugin x⁺ = 0.5x. Each process notes in {@code lives/PID} when it opens and closes it. A file
 * {@code fault} beside the problem tells it how to misbehave at its 20,000th call.
 */
public final class WatchedFactory implements SystemFactory {
  @Override
  public String name() {
    return "watched";
  }

  @Override
  public String description() {
    return "Halves its state";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    Watched system = new Watched(request.directory(), new AtomicLong());
    system.note("opened");
    return system;
  }

  record Watched(Path folder, AtomicLong calls) implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      if (calls.incrementAndGet() == 20_000 && Files.exists(folder.resolve("fault"))) {
        misbehave();
      }
      return new double[] {0.5 * state[0]};
    }

    @Override
    public void close() {
      note("closed");
    }

    private void misbehave() {
      try {
        if (Files.readString(folder.resolve("fault")).equals("refuse")) {
          throw new InputException("system.parameters", "the valve is stuck", "Oil it.");
        }
        // Only the first process to get here waits, in the middle of a task, to be killed.
        if (folder.resolve("stalled").toFile().createNewFile()) {
          note("stalled");
          while (true) {
            LockSupport.park();
          }
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    private void note(String event) {
      try {
        Files.writeString(
            Files.createDirectories(folder.resolve("lives"))
                .resolve(Long.toString(ProcessHandle.current().pid())),
            event + " ",
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
