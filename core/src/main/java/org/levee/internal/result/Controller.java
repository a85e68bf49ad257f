package org.levee.internal.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.levee.internal.expression.Expression;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Rounding;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Polynomial;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** A feedback law u = C(x). Each input is clipped to its range. */
public sealed interface Controller extends Serializable {
  /** Returns one input before clipping, in floating point. */
  double unclipped(int input, double[] state);

  /** Encloses one input before clipping, with its gradient, on a cell of states. */
  Dual unclipped(int input, Box cell);

  /** Encloses one input before clipping as floating point gives it, with its error. */
  Dual computed(int input, Box cell, Rounding rounding);

  /** Returns C(x). */
  default double[] apply(double[] state, Box inputBox) {
    double[] inputs = new double[inputBox.dimension()];
    Arrays.setAll(inputs, j -> inputBox.side(j).clamp(unclipped(j, state)));
    return inputs;
  }

  /** One that Levee found; with no polynomial, that of a system without inputs. */
  record Synthesised(List<Polynomial> polynomials) implements Controller {
    public Synthesised {
      polynomials = List.copyOf(polynomials);
    }

    @Override
    public double unclipped(int input, double[] state) {
      return polynomials.get(input).evaluate(state);
    }

    @Override
    public Dual unclipped(int input, Box cell) {
      return polynomials.get(input).over(cell).dual();
    }

    @Override
    public Dual computed(int input, Box cell, Rounding rounding) {
      Expansion law = polynomials.get(input).over(cell);
      return rounding.within(law.value().plus(Interval.symmetric(law.rounding())), law.rounding());
    }
  }

  /** The user's own, from the problem. */
  record Given(List<Expression> formulas) implements Controller {
    public Given {
      formulas = List.copyOf(formulas);
    }

    @Override
    public double unclipped(int input, double[] state) {
      return formulas.get(input).evaluate(state);
    }

    @Override
    public Dual unclipped(int input, Box cell) {
      return formulas.get(input).enclose(Dual.variables(cell));
    }

    @Override
    public Dual computed(int input, Box cell, Rounding rounding) {
      Dual law = formulas.get(input).enclose(Dual.constants(cell), rounding);
      // The range holds both values, which still bounds their difference after an overflow.
      return law.slope(rounding.axis()).magnitude() <= law.value().width()
          ? law
          : rounding.within(law.value(), law.value().width());
    }
  }
}
