package org.levee.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.linear.Vectors;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;

/**
 * A polynomial model of f(x, u) − x, fitted by least squares in coordinates scaled to [−1, 1]. Each
 * component takes the degree that predicts left-out samples best.
 */
public final class Surrogate {
  private static final int MOST_DEGREE = 7; // higher ones swing between the samples
  private static final int MOST_TERMS = 130; // the search evaluates them in its inner loop
  private static final double LEAST_SHARE = 1e-3; // of the top move, for a still state
  private static final double LEAST_MOVE = 1e-12; // avoids 0/0 where nothing moves

  private final Frame frame;
  private final Monomials monomials;
  private final double[][] coefficients;
  private final double[] errors;
  private final double[] moves;

  /** Fits the model on a box of points (x, u), from at least one transition. */
  public Surrogate(List<Transition> transitions, Box box) {
    frame = Frame.of(box);
    int states = transitions.get(0).next().length;
    int degree = 1;
    while (degree < MOST_DEGREE
        && Monomials.count(box.dimension(), degree + 1)
            <= Math.min(MOST_TERMS, transitions.size() / 2)) {
      degree++;
    }
    Monomials offered = new Monomials(box.dimension(), degree);
    NestedLeastSquares fit =
        new NestedLeastSquares(
            offered, transitions.stream().map(known -> frame.scaled(known.point())).toList());
    coefficients = new double[states][];
    errors = new double[states];
    moves = new double[states];
    for (int state = 0; state < states; state++) {
      int i = state;
      double[] targets =
          transitions.stream()
              .mapToDouble(known -> (known.next(i) - known.point(i)) / frame.scale().get(i))
              .toArray();
      NestedLeastSquares.Fit best = fit.best(targets);
      coefficients[i] = best.coefficients();
      errors[i] = best.error();
      moves[i] =
          Math.sqrt(Arrays.stream(targets).map(target -> target * target).average().orElseThrow());
    }
    // Degrees that no component took would only slow the search.
    int used =
        IntStream.range(0, offered.size())
            .filter(term -> Arrays.stream(coefficients).anyMatch(row -> row[term] != 0))
            .map(offered::degreeOf)
            .max()
            .orElse(0);
    monomials = new Monomials(box.dimension(), used);
    Arrays.setAll(coefficients, i -> Arrays.copyOf(coefficients[i], monomials.size()));
  }

  /** Returns the model of each component of f(x, u) − x in the user's units. */
  public List<Polynomial> polynomials() {
    List<Polynomial> polynomials = new ArrayList<>();
    for (int i = 0; i < states(); i++) {
      double scale = frame.scale().get(i);
      double[] unscaled = Arrays.stream(coefficients[i]).map(value -> value * scale).toArray();
      polynomials.add(new Polynomial(frame, monomials, unscaled));
    }
    return polynomials;
  }

  /** Returns the expected next state, in the user's units. */
  public double[] predict(double[] point) {
    double[] next = move(frame.scaled(point));
    Arrays.setAll(next, i -> point[i] + next[i] * frame.scale().get(i));
    return next;
  }

  /** Returns the root mean square error of one component on left-out samples, in scaled units. */
  public double error(int state) {
    return errors[state];
  }

  /** Returns the greatest share of a component's typical move that its error takes. */
  public double relativeError() {
    double floor = LEAST_SHARE * Arrays.stream(moves).max().orElseThrow() + LEAST_MOVE;
    return IntStream.range(0, states())
        .mapToDouble(i -> errors[i] / (moves[i] + floor))
        .max()
        .orElseThrow();
  }

  public int states() {
    return coefficients.length;
  }

  public Frame frame() {
    return frame;
  }

  public Monomials monomials() {
    return monomials;
  }

  public double[] coefficients(int state) {
    return coefficients[state];
  }

  /** Returns the scaled move at a scaled point. */
  public double[] move(double[] scaled) {
    double[] values = monomials.values(scaled);
    return Arrays.stream(coefficients).mapToDouble(row -> Vectors.dot(row, 0, values)).toArray();
  }

  /** Returns the derivative of one component of the move, given the monomials' values. */
  public double slope(int state, int axis, double[] values) {
    return monomials.slope(coefficients[state], values, axis);
  }
}
