package org.levee.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;

/**
 * Where and how hard the benchmarks run.
 *
 * @param root the folder of the sources
 * @param small whether sizes and repeats are reduced
 */
record Bench(Path root, boolean small) {
  /** The paper's N for the prior-only bound. */
  static final long PAPER_SAMPLES = 2_733_296;

  Path problems() {
    return root.resolve("systems-examples/problems");
  }

  Path baseline(String file) {
    return root.resolve("benchmarks/baselines").resolve(file);
  }

  int repeats(int full) {
    return small ? 1 : full;
  }

  Program levee() {
    return new Program(List.of(root.resolve("levee").toString()));
  }

  /** Adds the arguments that certify the paper's room from so many samples, with no validation. */
  Program room(Program launcher, long samples) {
    return launcher.with(
        "synth",
        problems().resolve("room-paper.yaml"),
        "--json",
        "--bound",
        "prior-only",
        "--samples",
        samples);
  }
}
