package org.levee.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import org.levee.internal.text.Figures;

/** The paper's room as a whole process: Levee beside HiGHS and two NumPy scripts. */
final class Baselines {
  // Other samples and grids move the optimum by less than this.
  private static final double AGREEMENT = 0.005;

  private final Bench bench;
  private final Table table =
      new Table(
          "The paper's room, as a whole process",
          List.of("Samples", "Program", "Time", "Memory", "K", "Time / Levee's"));

  private Baselines(Bench bench) {
    this.bench = bench;
  }

  static String measure(Bench bench) {
    Baselines baselines = new Baselines(bench);
    long samples = Bench.PAPER_SAMPLES / (bench.small() ? 20 : 1);
    baselines.compare(samples, /* withHighs= */ true);
    baselines.compare(10 * samples, /* withHighs= */ false);
    return baselines.table.toString();
  }

  /** HiGHS runs only at the smaller size, since it needs gigabytes for each million rows. */
  private void compare(long samples, boolean withHighs) {
    Run levee = bench.room(bench.levee(), samples).median(bench.repeats(7));
    row(samples, "Levee", levee, levee);
    if (withHighs) {
      row(samples, "HiGHS, whole program", script("whole", samples).run(), levee);
    }
    Run matrix = script("working-set", samples).median(bench.repeats(3));
    row(samples, "NumPy, working set", matrix, levee);
    Run streaming = script("streaming", samples).median(bench.repeats(3));
    row(samples, "NumPy, by Levee's method", streaming, levee);
  }

  private Program script(String method, long samples) {
    return new Program(List.of("python3")).with(bench.baseline("room_program.py"), method, samples);
  }

  private void row(long samples, String name, Run run, Run levee) {
    double optimum = run.number("optimum");
    boolean agrees = Math.abs(optimum - levee.number("optimum")) <= AGREEMENT;
    double ratio = agrees ? run.score() / levee.score() : Double.NaN;
    table.row(
        Figures.count(samples),
        name,
        run.time(),
        run.memory(),
        Double.isNaN(optimum) ? "" : String.format(Locale.ROOT, "%.4f", optimum),
        Table.figure(ratio));
  }
}
