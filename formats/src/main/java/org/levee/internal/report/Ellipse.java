package org.levee.internal.report;

import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;

/**
 * The points p of a panel with (p − c)ᵀS⁻¹(p − c) ≤ 1, in the user's units.
 *
 * @param x with y, the centre c
 * @param xx with xy and yy, the entries of S
 */
record Ellipse(double x, double y, double xx, double xy, double yy) {
  // With its control points so far along the tangents, a cubic is within 0.03% of a quarter circle.
  private static final double TANGENT = 0.5523;

  /** Returns the projection of an ellipsoid onto two states. For x = c + Ly, S is part of LLᵀ. */
  static Ellipse projection(Ellipsoid ellipsoid, Slice plane) {
    double[] across = ellipsoid.state(plane.across(), 0).ballPart();
    double[] up = ellipsoid.state(plane.up(), 0).ballPart();
    Frame frame = ellipsoid.barrier().frame();
    return new Ellipse(
        frame.centre().get(plane.across()),
        frame.centre().get(plane.up()),
        dot(across, across),
        dot(across, up),
        dot(up, up));
  }

  /** Returns the part of an ellipsoid that lies in a slice, if any does. */
  static Optional<Ellipse> section(Ellipsoid ellipsoid, Slice slice) {
    Polynomial barrier = ellipsoid.barrier();
    Frame frame = barrier.frame();
    int i = slice.across();
    int j = slice.up();
    double[] origin = slice.at(frame.centre().get(i), frame.centre().get(j));
    double[] held = frame.scaled(origin);
    // In the slice B = pᵀAp + 2bᵀp + B(origin), which is least at p = −A⁻¹b.
    double[] first = row(barrier, i);
    double[] second = row(barrier, j);
    double determinant = first[i] * second[j] - first[j] * first[j];
    double x = (first[j] * dot(second, held) - second[j] * dot(first, held)) / determinant;
    double y = (first[j] * dot(first, held) - first[i] * dot(second, held)) / determinant;
    double depth = -barrier.evaluate(origin) - x * dot(first, held) - y * dot(second, held);
    double width = frame.scale().get(i);
    double height = frame.scale().get(j);
    return depth > 0
        ? Optional.of(
            new Ellipse(
                frame.unscaled(i, x),
                frame.unscaled(j, y),
                depth * second[j] / determinant * width * width,
                -depth * first[j] / determinant * width * height,
                depth * first[i] / determinant * height * height))
        : Optional.empty();
  }

  /** Returns how far it leans, from −1 to 1. */
  double correlation() {
    return xy / Math.sqrt(xx) / Math.sqrt(yy);
  }

  /** Returns its path: four cubics, which turn the same way for every ellipse. */
  String path(Panel panel) {
    return "M"
        + point(panel, 1, 0)
        + String.join(
            " ", "C" + point(panel, 1, TANGENT), point(panel, TANGENT, 1), point(panel, 0, 1))
        + ("S" + point(panel, -1, TANGENT) + " " + point(panel, -1, 0))
        + ("S" + point(panel, -TANGENT, -1) + " " + point(panel, 0, -1))
        + ("S" + point(panel, 1, -TANGENT) + " " + point(panel, 1, 0))
        + "z";
  }

  /** Returns the image of a point under the Cholesky factor of S, which maps the unit disc here. */
  private String point(Panel panel, double first, double second) {
    double width = Math.sqrt(xx);
    double height = Math.sqrt(Math.max(0, yy - xy * xy / xx));
    return Markup.point(
        panel.x(x + width * first), panel.y(y + xy / width * first + height * second));
  }

  /** Returns a row of the symmetric P in B = ζᵀPζ − 1. */
  private static double[] row(Polynomial barrier, int i) {
    Monomials terms = barrier.monomials();
    return IntStream.range(0, terms.dimension())
        .mapToDouble(
            j -> barrier.coefficient(terms.raised(terms.raised(0, i), j)) / (i == j ? 1 : 2))
        .toArray();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(k -> first[k] * second[k]).sum();
  }
}
