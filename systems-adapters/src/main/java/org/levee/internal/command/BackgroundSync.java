package org.levee.internal.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Brings a file's writes to disk soon after they are made, many at a time, on its own thread. */
final class BackgroundSync implements Closeable {
  // About what a power cut can cost. Ten syncs a second leave even a spinning disk mostly idle.
  static final long DELAY_MILLIS = 100;

  /** Returns once all earlier writes are on disk. */
  interface Sync {
    void run() throws IOException;
  }

  private final Sync sync;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, BackgroundSync::daemon);
  private final AtomicBoolean scheduled = new AtomicBoolean();
  // Kept, since Linux reports a lost write to one sync only, and lets the next succeed.
  private volatile @Nullable IOException failure;
  private boolean closed;

  BackgroundSync(Sync sync) {
    this.sync = sync;
  }

  /**
   * Notes a write that has been made, and does not wait for the disk.
   *
   * @throws IOException if an earlier sync failed
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The task keeps its own failure.
  void written() throws IOException {
    requireNoFailure();
    if (scheduled.compareAndSet(false, true)) {
      timer.schedule(this::attempt, DELAY_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Syncs before it returns. */
  void now() throws IOException {
    attempt();
    requireNoFailure();
  }

  /** Syncs for the last time, after which the file may be closed. */
  @Override
  public synchronized void close() throws IOException {
    timer.shutdownNow();
    attempt();
    closed = true;
    requireNoFailure();
  }

  private synchronized void attempt() {
    if (closed) {
      return;
    }
    // Cleared first, so that a write during this sync gets another.
    scheduled.set(false);
    try {
      sync.run();
    } catch (IOException thrown) {
      failure = thrown;
    }
  }

  private void requireNoFailure() throws IOException {
    IOException thrown = failure;
    if (thrown != null) {
      throw new IOException(thrown.getMessage(), thrown);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "levee-journal-sync");
    thread.setDaemon(true);
    return thread;
  }
}
