package org.levee.internal.logs;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.result.Structure;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The monomials ψ of a model, in coordinates that are about [−1, 1] on its ranges. */
public final class Regressors {
  // A written centre has this many digits of its range's width.
  private static final int CENTRE_DIGITS = 2;

  private final Frame frame;
  private final Monomials monomials;
  private final int[] terms;

  public Regressors(Arguments arguments, Structure structure) {
    Box box = arguments.box();
    frame =
        new Frame(
            box.sides().stream().map(Regressors::roundCentre).toList(), Frame.of(box).scale());
    monomials = new Monomials(box.dimension(), structure.degree());
    terms =
        IntStream.range(0, monomials.size())
            .filter(
                term ->
                    !structure.affine()
                        || IntStream.range(0, box.dimension())
                                .filter(arguments::isDriving)
                                .map(axis -> monomials.exponent(term, axis))
                                .sum()
                            <= 1)
            .toArray();
  }

  public int size() {
    return terms.length;
  }

  public double[] at(double[] point) {
    double[] all = monomials.values(frame.scaled(point));
    return Arrays.stream(terms).mapToDouble(term -> all[term]).toArray();
  }

  public List<double[]> design(List<Steps.Step> steps) {
    return steps.stream().map(step -> at(step.point())).toList();
  }

  /** Returns the unit of a state's scaled moves. */
  public double scale(int state) {
    return frame.scale().get(state);
  }

  /** Returns the scaled moves of a state. */
  public double[] targets(List<Steps.Step> steps, int state) {
    return steps.stream().mapToDouble(step -> step.move(state) / scale(state)).toArray();
  }

  /** Returns a state's move in the user's units, with coefficients of some significant digits. */
  public Polynomial move(int state, double[] coefficients, int digits) {
    double[] written = new double[monomials.size()];
    for (int k = 0; k < terms.length; k++) {
      double value = coefficients[k] * scale(state);
      for (int axis = 0; axis < frame.dimension(); axis++) {
        value /= StrictMath.pow(frame.scale().get(axis), monomials.exponent(terms[k], axis));
      }
      written[terms[k]] = Figures.directed(value, digits, RoundingMode.HALF_EVEN);
    }
    return new Polynomial(
        new Frame(frame.centre(), Collections.nCopies(frame.dimension(), 1.0)), monomials, written);
  }

  private static double roundCentre(Interval range) {
    int decimals =
        CENTRE_DIGITS
            - 1
            - (int) Math.floor(StrictMath.log10(Math.max(range.width(), Double.MIN_NORMAL)));
    return BigDecimal.valueOf(range.midpoint())
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
