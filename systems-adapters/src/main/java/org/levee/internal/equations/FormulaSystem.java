package org.levee.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.interval.Dual;
import org.levee.internal.result.Transition;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** A system given by formulas. One point is stepped by the same loops as a block. */
final class FormulaSystem implements SymbolicSystem {
  /** A longer block is stepped in strips, so that the scratch stays in the cache. */
  private static final int STRIP = 2048;

  private final StepMap map;
  private final List<String> names;
  private final Box inputs;
  private final Optional<CoarseStep> coarseStep;
  private final BlockProgram program;
  private final int states;
  private final int dimension;
  private final double[] zeros = new double[STRIP];

  @SuppressWarnings("ThreadLocalUsage") // The scratch has the shape of this one system.
  private final ThreadLocal<Scratch> scratch;

  /** One thread's columns. A block's own arrays stand in for those that it has. */
  private static final class Scratch {
    final double[][] own;
    final double[][] columns;
    final double[] marks = new double[STRIP];

    Scratch(int count) {
      own = new double[count][STRIP];
      columns = own.clone();
    }
  }

  FormulaSystem(StepMap map, SystemRequest request, Optional<CoarseStep> coarseStep) {
    this.coarseStep = coarseStep;
    this.map = map;
    this.names =
        Stream.concat(request.states().stream(), request.inputs().stream())
            .map(Variable::name)
            .toList();
    this.inputs = new Box(request.inputs().stream().map(Variable::range).toList());
    this.program = new BlockProgram(map.tape());
    this.states = map.tape().states();
    this.dimension = map.tape().dimension();
    int columns = program.columns();
    this.scratch = ThreadLocal.withInitial(() -> new Scratch(columns));
  }

  /**
   * Returns the system. Whether it is singular where that matters is for {@link #regularStates}.
   */
  static FormulaSystem checked(
      SystemRequest request, StepMap map, Optional<CoarseStep> coarseStep) {
    return new FormulaSystem(map, request, coarseStep);
  }

  @Override
  public double[] step(double[] state, double[] input) {
    double[][] own = scratch.get().own;
    for (int axis = 0; axis < dimension; axis++) {
      own[axis][0] = axis < states ? state[axis] : input[axis - states];
    }
    advance(own, own, 1);
    double[] next = new double[states];
    for (int i = 0; i < states; i++) {
      next[i] = own[dimension + i][0];
      if (!Double.isFinite(next[i])) {
        throw notFinite(i, axis -> axis < states ? state[axis] : input[axis - states]);
      }
    }
    return next;
  }

  @Override
  public void step(SampleBlock block) {
    Scratch mine = scratch.get();
    if (block.size() <= STRIP) {
      System.arraycopy(block.states(), 0, mine.columns, 0, states);
      System.arraycopy(block.inputs(), 0, mine.columns, states, dimension - states);
      System.arraycopy(block.next(), 0, mine.columns, dimension, states);
      advance(mine.columns, mine.own, block.size());
      requireFinite(mine.columns, mine.marks, block, 0, block.size());
      return;
    }
    for (int first = 0; first < block.size(); first += STRIP) {
      int size = Math.min(STRIP, block.size() - first);
      for (int axis = 0; axis < dimension; axis++) {
        System.arraycopy(Transition.column(block, axis), first, mine.own[axis], 0, size);
      }
      advance(mine.own, mine.own, size);
      requireFinite(mine.own, mine.marks, block, first, size);
      for (int i = 0; i < states; i++) {
        System.arraycopy(mine.own[dimension + i], 0, block.next()[i], first, size);
      }
    }
  }

  @Override
  public Dual[] enclose(Dual[] arguments) {
    return map.enclose(arguments);
  }

  @Override
  public Linearised encloseAbout(Dual[] arguments, Box centre) {
    return map.encloseAbout(arguments, centre);
  }

  @Override
  public Box regularStates(Box whole, Box kept) {
    return new RegularStates(box -> SlopeSurvey.of(map, names, box.times(inputs)), whole, kept)
        .find();
  }

  @Override
  public Dual[] encloseComputed(Dual[] arguments) {
    return map.encloseComputed(arguments);
  }

  @Override
  public Optional<CoarseStep> coarseStep() {
    return coarseStep;
  }

  @Override
  public Optional<Sensitivity> sensitivity(Box domain) {
    return SlopeSurvey.bound(map, names, domain);
  }

  private void advance(double[][] columns, double[][] own, int size) {
    program.run(columns, size);
    for (int substep = 1; substep < map.substeps(); substep++) {
      for (int i = 0; i < states; i++) {
        columns[i] = own[i];
        System.arraycopy(columns[dimension + i], 0, columns[i], 0, size);
      }
      program.run(columns, size);
    }
  }

  /** Marking and comparing are both vectorised, where a test of each value would not be. */
  private void requireFinite(
      double[][] columns, double[] marks, SampleBlock block, int first, int size) {
    for (int i = 0; i < states; i++) {
      Loops.markNotFinite(columns[dimension + i], marks, size);
      int sample = Arrays.mismatch(marks, 0, size, zeros, 0, size);
      if (sample >= 0) {
        throw notFinite(i, axis -> Transition.column(block, axis)[first + sample]);
      }
    }
  }

  private InputException notFinite(int state, IntToDoubleFunction coordinate) {
    double[] point = new double[dimension];
    Arrays.setAll(point, coordinate);
    Term whole = map.tape().term(map.tape().output(state));
    return map.faultAt(point, names)
        .orElseGet(
            () ->
                whole.notFinite(
                    Double.POSITIVE_INFINITY, " in the step from " + Figures.point(names, point)));
  }
}
