package org.levee.internal.sampling;

/** Hears how far a run has come. It is called from any thread. */
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = (phase, done, total) -> {};

  /**
   * Reports the state of a phase; a new name ends the one before.
   *
   * @param total the work in the whole phase, or 0 if that is not known
   */
  void report(String phase, long done, long total);
}
