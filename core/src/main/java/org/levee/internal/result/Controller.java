package org.levee.internal.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.levee.internal.expression.Expression;
import org.levee.internal.interval.Dual;
import org.levee.internal.polynomial.Polynomial;
import org.levee.spi.Box;

/** A feedback law u = C(x). Each input is clipped to its range. */
public sealed interface Controller extends Serializable {
  /** Returns one input before clipping, in floating point. */
  double unclipped(int input, double[] state);

  /** Encloses one input before clipping, with its gradient, on a cell of states. */
  Dual unclipped(int input, Box cell);

  /** Returns C(x). */
  default double[] apply(double[] state, Box inputBox) {
    double[] inputs = new double[inputBox.dimension()];
    Arrays.setAll(inputs, j -> inputBox.side(j).clamp(unclipped(j, state)));
    return inputs;
  }

  /** Encloses C and its gradient on a cell of states. */
  default Dual[] enclose(Box cell, Box inputBox) {
    Dual[] inputs = new Dual[inputBox.dimension()];
    Arrays.setAll(inputs, j -> unclipped(j, cell).clip(inputBox.side(j)));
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
  }
}
