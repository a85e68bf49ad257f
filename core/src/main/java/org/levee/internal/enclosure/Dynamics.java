package org.levee.internal.enclosure;

import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** What is proven about f. */
public interface Dynamics {
  /** Encloses f on a small box of points z = (x, u). */
  Box at(Box point);

  /** Encloses f and its gradient, given those of z. The values may be known only to be finite. */
  Dual[] through(Dual[] point);

  /**
   * Encloses f as it is computed, in the manner of {@link Rounding}. Of a simulator, only the
   * effect of its arguments' errors can be known.
   */
  default Dual[] computed(Dual[] point) {
    return through(point);
  }

  /** Does the work of {@link SymbolicSystem#encloseAbout}. */
  default SymbolicSystem.Linearised about(Dual[] point, Box centre) {
    return new SymbolicSystem.Linearised(List.of(through(point)), at(centre));
  }

  /** Does the work of {@link Flow#motion}. Of a map, the way between two states is unknown. */
  default List<Box> motion(Box point) {
    return List.of(Box.of(point.dimension(), axis -> Interval.UNDEFINED));
  }

  /** Returns all that some knowledge says about f. */
  static Dynamics of(Problem problem, Knowledge knowledge, Optional<SymbolicSystem> equations) {
    if (knowledge instanceof Knowledge.Sampled sampled) {
      TransitionIndex index =
          new TransitionIndex(
              sampled.transitions(),
              sampled.sensitivity(),
              problem.domain(),
              problem.states().size());
      return new Continuity(problem, sampled.sensitivity()).dynamics(index::near);
    }
    return derived(equations.orElseThrow());
  }

  /** Returns what follows from some of its transitions, by their numbers, or from the equations. */
  static Dynamics of(
      Problem problem,
      Knowledge knowledge,
      Optional<SymbolicSystem> equations,
      List<Integer> witnesses) {
    return knowledge instanceof Knowledge.Sampled sampled
        ? new Continuity(problem, sampled.sensitivity())
            .dynamics(point -> witnesses.stream().map(sampled.transitions()::get).toList())
        : derived(equations.orElseThrow());
  }

  /** Returns what follows from the equations. */
  static Dynamics derived(SymbolicSystem system) {
    return new Dynamics() {
      @Override
      public Box at(Box point) {
        return Dual.values(system.enclose(Dual.constants(point)));
      }

      @Override
      public Dual[] through(Dual[] point) {
        return system.enclose(point);
      }

      @Override
      public Dual[] computed(Dual[] point) {
        return system.encloseComputed(point);
      }

      @Override
      public SymbolicSystem.Linearised about(Dual[] point, Box centre) {
        return system.encloseAbout(point, centre);
      }

      @Override
      public List<Box> motion(Box point) {
        return system instanceof Flow flow ? flow.motion(point) : Dynamics.super.motion(point);
      }
    };
  }
}
