package org.levee.internal.ellipsoid;

import java.util.Arrays;
import java.util.List;
import org.levee.spi.Interval;

/**
 * The part of the unit ball in which some quantities lie in some ranges. Each result is proven by
 * multipliers, which are found in floating point and may have any values.
 */
public record Section(List<Slab> slabs) {
  // Sweeps of coordinate descent: a few narrow a range, and a near touch needs many to be told
  // apart.
  private static final int RANGE_SWEEPS = 2;
  private static final int NEAREST_SWEEPS = 300;
  // Keeps the multiplier of a slab that only touches the ball finite.
  private static final double NEARLY_ONE = 1 - 1e-9;

  public Section {
    slabs = List.copyOf(slabs);
  }

  /** The points at which a quantity lies in a bounded range. */
  public record Slab(Affine quantity, Interval range) {
    /** Returns the range that this leaves for the part of the quantity that is linear in y. */
    Interval onBall() {
      double[] rest = quantity.coefficients().clone();
      Arrays.fill(rest, 1, 1 + quantity.ball(), 0);
      return range.minus(new Affine(quantity.ball(), rest, quantity.error()).range());
    }
  }

  /**
   * The point of the slabs that is nearest to the ball's centre.
   *
   * @param missed whether the slabs are proven to miss the ball
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Nearest(double[] point, boolean missed) {}

  /** Encloses a quantity on the section. */
  public Interval range(Affine quantity) {
    Interval whole = quantity.range();
    if (slabs.isEmpty()) {
      return whole;
    }
    Interval above = relaxed(quantity, multipliers(quantity.ballPart(), 1));
    Interval below = relaxed(quantity, multipliers(quantity.ballPart(), -1));
    // Ends that cross show an empty section, on which any range is true.
    double lower = below.lower() > whole.lower() ? below.lower() : whole.lower();
    double upper = above.upper() < whole.upper() ? above.upper() : whole.upper();
    return new Interval(Math.min(lower, upper), Math.max(lower, upper));
  }

  /** Finds it by Hildreth's ascent on the dual. The section needs a slab. */
  public Nearest nearest() {
    Affine first = slabs.get(0).quantity;
    double[] point = new double[first.ball()];
    double[] multipliers = new double[slabs.size()];
    List<double[]> normals = slabs.stream().map(slab -> slab.quantity.ballPart()).toList();
    List<Interval> ranges = slabs.stream().map(Slab::onBall).toList();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < NEAREST_SWEEPS; sweep++) {
      moved = false;
      for (int k = 0; k < multipliers.length; k++) {
        double[] normal = normals.get(k);
        double square = dot(normal, normal);
        double free = dot(normal, point) - multipliers[k] * square;
        double change =
            square > 0 ? (ranges.get(k).clamp(free) - free) / square - multipliers[k] : 0;
        multipliers[k] += change;
        Arrays.setAll(point, i -> point[i] + change * normal[i]);
        moved |= change * change * square > 1e-20;
      }
    }
    // The quantity 0 cannot have a range without 0 on a section that has a point.
    Interval zero = relaxed(first.constant(Interval.ZERO), multipliers);
    return new Nearest(point, zero.lower() > 0 || zero.upper() < 0);
  }

  /** Encloses q = (q − Σ ρₖsₖ) + Σ ρₖsₖ, with the first part over the whole ball. */
  private Interval relaxed(Affine quantity, double[] multipliers) {
    Affine rest = quantity;
    Interval sum = Interval.ZERO;
    for (int k = 0; k < multipliers.length; k++) {
      rest = rest.plus(-multipliers[k], slabs.get(k).quantity);
      sum = sum.plus(slabs.get(k).range.times(multipliers[k]));
    }
    return rest.range().plus(sum);
  }

  /** Chooses each ρₖ in turn to make one end tight, which is exact for a single slab. */
  private double[] multipliers(double[] direction, int side) {
    double[] multipliers = new double[slabs.size()];
    double[] rest = Arrays.stream(direction).map(entry -> side * entry).toArray();
    for (int step = 0; step < RANGE_SWEEPS * multipliers.length; step++) {
      int k = step % multipliers.length;
      double[] normal = slabs.get(k).quantity.ballPart();
      double length = Math.sqrt(dot(normal, normal));
      double before = side * multipliers[k];
      Arrays.setAll(rest, i -> rest[i] + before * normal[i]);
      double along = dot(rest, normal) / length;
      double whole = Math.sqrt(dot(rest, rest));
      double free = along / whole * length;
      double held = slabs.get(k).onBall().clamp(free);
      double at = Math.max(-NEARLY_ONE, Math.min(NEARLY_ONE, held / length));
      double across = Math.sqrt(Math.max(0, whole * whole - along * along));
      double best = (along - across * at / Math.sqrt(1 - at * at)) / length;
      double after = held != free && Double.isFinite(best) ? best : 0;
      Arrays.setAll(rest, i -> rest[i] - after * normal[i]);
      multipliers[k] = side * after;
    }
    return multipliers;
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }
}
