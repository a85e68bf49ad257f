package org.levee.internal.spark;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.sampling.Respondent;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.spi.DynamicalSystem;

/** What an executor keeps open between tasks: the run's system, or its simulator's processes. */
final class ExecutorResources {
  private final Deque<Respondent> idle = new ArrayDeque<>();
  private final AtomicBoolean distrusted = new AtomicBoolean();
  private @Nullable DynamicalSystem system;
  private boolean closed;

  /** Returns the executor's one system, which the first call opens. A run has only one recipe. */
  synchronized DynamicalSystem system(SystemRecipe recipe) {
    if (closed) {
      throw new IllegalStateException("the run has ended");
    }
    if (system == null) {
      // This loader also has the jars that were added after Levee's own.
      system = new Catalogue(Thread.currentThread().getContextClassLoader()).open(recipe);
    }
    return system;
  }

  /** Asks processes that no other task is using, and keeps them for the next. */
  void ask(Respondent.Source source, List<double[]> points, Respondent.Listener listener)
      throws InterruptedException {
    Respondent respondent = nextIdle();
    if (respondent == null) {
      respondent = source.start(() -> distrusted.set(true));
    }
    try {
      respondent.ask(points, listener);
    } catch (InterruptedException | RuntimeException failure) {
      respondent.stop();
      throw failure;
    }
    keep(respondent);
  }

  /** Returns whether answers given here may belong to other questions. */
  boolean isDistrusted() {
    return distrusted.get();
  }

  /** Lets the processes end, and checks that they had no answers to spare. */
  void finish() throws InterruptedException {
    for (Respondent respondent = nextIdle(); respondent != null; respondent = nextIdle()) {
      try {
        respondent.finish();
      } finally {
        respondent.stop();
      }
    }
  }

  /** Ends the processes and closes the system. A second call does nothing. */
  synchronized void close() {
    closed = true;
    idle.forEach(Respondent::stop);
    idle.clear();
    DynamicalSystem open = system;
    system = null;
    if (open != null) {
      open.close();
    }
  }

  private synchronized void keep(Respondent respondent) {
    if (closed) {
      // A cancelled task can outlast the run.
      respondent.stop();
    } else {
      idle.push(respondent);
    }
  }

  private synchronized @Nullable Respondent nextIdle() {
    return idle.poll();
  }
}
