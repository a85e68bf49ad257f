package org.levee.internal.report;

import java.util.List;
import java.util.Optional;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;

/** The sublevel sets of a barrier, on the working box D. */
record Levels(Scene scene, Solution solution) {
  private static final int RESOLUTION = 128;

  Field barrier(Slice slice, Panel panel) {
    return slice.sample(solution.workingBox(), panel, RESOLUTION, solution::barrierAt);
  }

  boolean inRegion(double[] state) {
    return solution.barrierAt(state) < solution.unsafeLevel();
  }

  /**
   * Returns what the set B &lt; λ may be called. Over a finite horizon it only envelops the runs
   * from X₀: one that starts elsewhere in it may leave.
   */
  String regionName() {
    return (scene.isCertified() ? "certified " : "candidate ")
        + (solution.isForever() ? "region" : "envelope");
  }

  void drawRegion(Field barrier, Panel panel) {
    panel.draw(
        barrier.area(solution.unsafeLevel(), panel),
        scene.isCertified() ? Style.REGION : Style.CANDIDATE,
        regionName() + " B < λ");
  }

  void drawUnsafeLevel(Field barrier, Panel panel) {
    panel.draw(barrier.contour(solution.unsafeLevel(), panel), Style.UNSAFE_LEVEL, "B = λ");
  }

  void drawWorkingBox(Slice slice, Panel panel) {
    if (!solution.workingBox().contains(scene.problem().stateBox())) {
      panel.draw(slice.shadow(solution.workingBox(), panel), Style.WORKING_BOX, "working box");
    }
  }

  /** Returns states of a plane problem that lie just inside the set B &lt; λ, all round it. */
  List<double[]> edge() {
    Slice slice = scene.slices().get(0);
    Panel panel = slice.panel(scene.problem().names(), solution.workingBox(), Panel.Size.ofMaps(1));
    Field barrier = barrier(slice, panel);
    double depth = solution.unsafeLevel() - barrier.values().min().orElse(Double.NaN);
    return barrier.outline(solution.unsafeLevel() - 0.02 * depth).stream()
        .filter(this::inRegion)
        .toList();
  }

  /** Returns D, narrowed on a slice's axes to little more than the set B &lt; λ. */
  Box regionBox(Slice slice) {
    Box box = solution.workingBox();
    Panel panel = slice.panel(scene.problem().names(), box, Panel.Size.ofMaps(1));
    Optional<Box> extent =
        barrier(slice, panel).outline(solution.unsafeLevel()).stream()
            .map(Box::point)
            .reduce(Box::hull);
    return Box.of(
        box.dimension(),
        axis ->
            extent
                .filter(found -> slice.moves(axis))
                .map(found -> Axis.padded(found.side(axis == slice.across() ? 0 : 1), 0.06))
                .filter(side -> side.width() > 1e-3 * box.side(axis).width())
                .map(box.side(axis)::intersect)
                .orElse(box.side(axis)));
  }
}
