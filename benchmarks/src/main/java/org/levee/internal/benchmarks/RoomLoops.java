package org.levee.internal.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.obligation.Obligation;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.polynomial.BlockPolynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Outliers;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.RandomStream;
import org.levee.internal.sampling.Samples;
import org.levee.internal.sampling.Scan;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.sampling.Tally;
import org.levee.internal.wiring.Workbench;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.SampleBlock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The pass over the paper's room and its loops, for each sample. A real run comes first, which
 * gives the solution and leaves the JIT in the state that it has in use.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway") // JMH sets the fields.
public class RoomLoops {
  private static final int SAMPLES = 1 << 26;

  @Param({"equations", "plugin"})
  public String system;

  private DynamicalSystem room;
  private Engine oneThread;
  private Engine twoThreads;
  private Scan scan;
  private Samples.Reader draws;
  private SampleBlock block;
  private BlockPolynomial polynomial;
  private final double[] values = new double[Scan.BLOCK];
  private long position;

  /** Leaves the next states as they are, so that only drawing is measured. */
  private static final class Idle implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      return state.clone();
    }

    @Override
    public void step(SampleBlock block) {}
  }

  @Setup
  public void open() {
    Path problems = new Bench(Path.of(System.getProperty("levee.root", ".")), false).problems();
    String name = system.equals("plugin") ? "room-paper-plugin.yaml" : "room-paper.yaml";
    Problem problem = ProblemFile.read(problems.resolve(name)).problem();
    Catalogue catalogue = new Catalogue(RoomLoops.class.getClassLoader());
    Solution solution =
        new Workbench(catalogue, Progress.SILENT).synth(problem, problems).solution().orElseThrow();
    room = catalogue.open(SystemRecipe.of(problem, problems));
    oneThread = LocalEngineFactory.engine(room, problem.with("threads", "1").method());
    twoThreads = LocalEngineFactory.engine(room, problem.with("threads", "2").method());
    Obligation step = Obligations.sampled(problem, solution).step();
    Samples samples = new Samples.Drawn(RandomStream.of(1), step.domain(), step.successor());
    // As in a run, the samples of a plugin also test its sensitivity.
    Outliers.Grid grid =
        system.equals("plugin")
            ? Outliers.Grid.over(step.domain(), room.sensitivity(problem.domain()).orElseThrow())
            : null;
    scan =
        new Scan(problem.names(), 1, samples, step.inequality(), 0, Double.NEGATIVE_INFINITY, grid);
    block = new SampleBlock(1, 1, Scan.BLOCK);
    draws = samples.open(new Idle(), Scan.BLOCK);
    draws.read(0, block);
    polynomial = new BlockPolynomial(solution.barrier(), Scan.BLOCK);
  }

  @TearDown
  public void close() {
    oneThread.close();
    twoThreads.close();
    room.close();
  }

  /** Draws, steps and tests, and keeps the worst samples. */
  @Benchmark
  @OperationsPerInvocation(SAMPLES)
  public Tally passOnOneThread() {
    return oneThread.run(scan, SAMPLES, length -> {});
  }

  @Benchmark
  @OperationsPerInvocation(SAMPLES)
  public Tally passOnTwoThreads() {
    return twoThreads.run(scan, SAMPLES, length -> {});
  }

  /** Draws a state and an input. */
  @Benchmark
  @OperationsPerInvocation(Scan.BLOCK)
  public SampleBlock draw() {
    position += Scan.BLOCK;
    draws.read(position, block);
    return block;
  }

  @Benchmark
  @OperationsPerInvocation(Scan.BLOCK)
  public SampleBlock step() {
    room.step(block);
    return block;
  }

  /** Evaluates one quartic, of the three in g. */
  @Benchmark
  @OperationsPerInvocation(Scan.BLOCK)
  public double[] barrier() {
    polynomial.evaluate(block.states(), Scan.BLOCK, values);
    return values;
  }
}
