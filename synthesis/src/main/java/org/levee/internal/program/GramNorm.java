package org.levee.internal.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealVector;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.polynomial.ProductBasis;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The limit ‖Q‖ ≤ limit on a polynomial's Gram matrix: p(x) = m(x)ᵀQ m(x) over the monomials m in
 * the user's units, each coefficient shared equally among its entries. It is the family of linear
 * constraints ±vᵀQv ≤ limit over unit vectors v.
 */
final class GramNorm {
  private final ProductBasis basis;
  private final double limit;
  private final Monomials half;
  // For each entry, the monomial that it multiplies; −1 past the polynomial's degree.
  private final int[][] termOf;
  private final int[] entries;
  // Row t turns coefficients over scaled monomials into the one of monomial t in the user's units.
  private final double[][] unscale;

  GramNorm(ProductBasis basis, double limit) {
    this.basis = basis;
    this.limit = limit;
    Monomials terms = basis.monomials();
    half = new Monomials(terms.dimension(), (terms.degree() + 1) / 2);
    termOf = new int[half.size()][half.size()];
    entries = new int[terms.size()];
    for (int i = 0; i < half.size(); i++) {
      for (int j = 0; j < half.size(); j++) {
        int[] powers = new int[terms.dimension()];
        for (int axis = 0; axis < powers.length; axis++) {
          powers[axis] = half.exponent(i, axis) + half.exponent(j, axis);
        }
        termOf[i][j] =
            half.degreeOf(i) + half.degreeOf(j) > terms.degree() ? -1 : terms.indexOf(powers);
        if (termOf[i][j] >= 0) {
          entries[termOf[i][j]]++;
        }
      }
    }
    unscale = new double[terms.size()][terms.size()];
    for (int term = 0; term < terms.size(); term++) {
      int plain = term;
      Arrays.setAll(unscale[term], scaled -> share(scaled, plain));
    }
  }

  /** Returns a bound on |p| over a box, from |p| ≤ ‖Q‖·‖m‖². */
  double greatestValue(Box box) {
    double[] far = box.sides().stream().mapToDouble(Interval::magnitude).toArray();
    return limit * Arrays.stream(half.values(far)).map(value -> value * value).sum();
  }

  /**
   * Returns the functionals Qᵢⱼ / limit on the basis. Each lies in [−1, 1]; together they bound p.
   */
  List<double[]> entryFunctionals() {
    return IntStream.range(0, entries.length)
        .mapToObj(
            term ->
                basis.apply(
                    Arrays.stream(unscale[term])
                        .map(weight -> weight / entries[term] / limit)
                        .toArray()))
        .toList();
  }

  /** Returns the functionals ±vᵀQv / limit for the eigenvectors at which they exceed 1. */
  List<double[]> brokenFunctionals(Polynomial polynomial) {
    RealVector plain =
        new Array2DRowRealMatrix(unscale).operate(new ArrayRealVector(polynomial.coefficients()));
    double[][] gram = new double[half.size()][half.size()];
    for (int i = 0; i < gram.length; i++) {
      int[] terms = termOf[i];
      Arrays.setAll(
          gram[i], j -> terms[j] < 0 ? 0 : plain.getEntry(terms[j]) / entries[terms[j]] / limit);
    }
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(gram));
    return IntStream.range(0, gram.length)
        .filter(k -> Math.abs(eigen.getEigenvalue(k)) > 1 + 1e-5)
        .mapToObj(k -> functional(eigen.getEigenvector(k), Math.signum(eigen.getEigenvalue(k))))
        .toList();
  }

  private double[] functional(RealVector direction, double sign) {
    double[] onPlain = new double[entries.length];
    for (int i = 0; i < termOf.length; i++) {
      for (int j = 0; j < termOf.length; j++) {
        if (termOf[i][j] >= 0) {
          onPlain[termOf[i][j]] +=
              sign * direction.getEntry(i) * direction.getEntry(j) / entries[termOf[i][j]] / limit;
        }
      }
    }
    return basis.apply(new Array2DRowRealMatrix(unscale).preMultiply(onPlain));
  }

  /** Returns the coefficient of a plain monomial in a scaled one, by the binomial theorem. */
  private double share(int scaled, int plain) {
    Frame frame = basis.frame();
    double product = 1;
    for (int axis = 0; axis < frame.dimension(); axis++) {
      int whole = basis.monomials().exponent(scaled, axis);
      int part = basis.monomials().exponent(plain, axis);
      if (part > whole) {
        return 0;
      }
      product *=
          Monomials.count(part, whole - part)
              * Math.pow(-frame.centre().get(axis), whole - part)
              / Math.pow(frame.scale().get(axis), whole);
    }
    return product;
  }
}
