package org.levee.internal.cover;

import java.util.List;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** The points (x, u) that are near enough to some logged row for an estimate to speak of them. */
final class LoggedRange {
  // As a share of what the rows span on each axis. A few hundred rows of five variables leave
  // gaps of about this size between them.
  private static final double NEAR = 1.0 / 3;

  private final Box spanned;
  private final TransitionIndex rows;

  LoggedRange(List<Transition> transitions, Box domain) {
    spanned =
        transitions.stream().map(row -> Box.point(row.point())).reduce(Box::hull).orElseThrow();
    // These slopes make the index measure each axis in the rows' own span.
    Box weights =
        Box.of(
            domain.dimension(),
            j -> Interval.symmetric(1 / (spanned.side(j).width() + 1e-9 * domain.side(j).width())));
    rows = new TransitionIndex(transitions, new Sensitivity.Jacobian(List.of(weights)), domain, 1);
  }

  boolean contains(Box points) {
    return rows.near(points).stream()
        .anyMatch(
            row ->
                Box.of(
                        points.dimension(),
                        j -> Interval.symmetric(NEAR * spanned.side(j).width()).plus(row.point(j)))
                    .contains(points));
  }
}
