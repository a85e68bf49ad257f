package org.levee.internal.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.levee.internal.sampling.Respondent;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.wiring.Catalogue;
import org.levee.spi.DynamicalSystem;

/**
 * What an executor keeps open between tasks. It is broadcast while empty, and Spark gives all the
 * tasks of one executor the same copy.
 */
final class Station implements Serializable {
  private static final long serialVersionUID = 1;

  private final SystemRecipe recipe;
  private final Deque<Respondent> idle = new ArrayDeque<>();
  private final AtomicBoolean distrusted = new AtomicBoolean();
  private transient @Nullable DynamicalSystem system;

  Station(SystemRecipe recipe) {
    this.recipe = recipe;
  }

  /** Returns the executor's one system, which the first call opens. */
  synchronized DynamicalSystem system() {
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
    synchronized (this) {
      idle.push(respondent);
    }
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

  synchronized void close() {
    idle.forEach(Respondent::stop);
    idle.clear();
    DynamicalSystem open = system;
    system = null;
    if (open != null) {
      open.close();
    }
  }

  private synchronized @Nullable Respondent nextIdle() {
    return idle.poll();
  }
}
