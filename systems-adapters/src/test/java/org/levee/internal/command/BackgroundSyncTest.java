package org.levee.internal.command;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackgroundSyncTest {
  // Far above the delay, so that a busy machine passes.
  private static final long PATIENCE_SECONDS = 20;

  private final Semaphore syncs = new Semaphore(0);

  @Test
  void aWriteIsSyncedThoughNoOtherFollows() throws IOException, InterruptedException {
    try (BackgroundSync sync = new BackgroundSync(syncs::release)) {
      for (int answer = 0; answer < 2; answer++) {
        sync.written();
        assertThat(syncs.tryAcquire(PATIENCE_SECONDS, SECONDS)).isTrue();
      }
    }
    assertThat(syncs.availablePermits()).as("the sync on closing").isOne();
  }

  @Test
  void fastWritesShareTheirSyncs() throws IOException {
    long start = System.nanoTime();
    try (BackgroundSync sync = new BackgroundSync(syncs::release)) {
      for (int answer = 0; answer < 1_000_000; answer++) {
        sync.written();
      }
    }
    long delays = NANOSECONDS.toMillis(System.nanoTime() - start) / BackgroundSync.DELAY_MILLIS;
    assertThat((long) syncs.availablePermits()).isBetween(1L, delays + 1);
  }

  @Test
  void aWriteDuringASyncDoesNotWaitAndGetsAnother() throws IOException, InterruptedException {
    Semaphore disk = new Semaphore(0);
    BackgroundSync.Sync slow =
        () -> {
          syncs.release();
          disk.acquireUninterruptibly();
        };
    try (BackgroundSync sync = new BackgroundSync(slow)) {
      try {
        sync.written();
        assertThat(syncs.tryAcquire(PATIENCE_SECONDS, SECONDS)).isTrue();
        sync.written();
      } finally {
        disk.release(3);
      }
      assertThat(syncs.tryAcquire(PATIENCE_SECONDS, SECONDS)).isTrue();
    }
  }

  @Test
  void aFailureIsReportedThoughLaterSyncsSucceed() throws IOException, InterruptedException {
    AtomicInteger calls = new AtomicInteger();
    BackgroundSync sync =
        new BackgroundSync(
            () -> {
              syncs.release();
              if (calls.getAndIncrement() == 0) {
                throw new IOException("disk full");
              }
            });
    sync.written();
    assertThat(syncs.tryAcquire(PATIENCE_SECONDS, SECONDS)).isTrue();

    assertThatThrownBy(sync::now).hasMessage("disk full");
    assertThatThrownBy(sync::written).hasMessage("disk full");
    assertThatThrownBy(sync::close).hasMessage("disk full");
  }
}
