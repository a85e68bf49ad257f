package org.levee.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.summary.EvidenceKind;
import org.levee.spi.ConfidenceBound;

/** The picture of one kind of evidence, and what it adds to the other pictures. */
interface EvidenceFigures {
  /** Returns the kinds, in the order in which a comparison shows them. */
  static Stream<EvidenceKind<?, EvidenceFigures>> kinds() {
    return Stream.of(
        new EvidenceKind<>(Evidence.Scenario.class, ScenarioFigures::new),
        new EvidenceKind<>(Evidence.Cover.class, CoverFigures::new),
        new EvidenceKind<>(Evidence.Ellipsoids.class, EllipsoidFigures::new));
  }

  static Optional<EvidenceFigures> of(Result result) {
    return kinds().flatMap(kind -> kind.of(result).stream()).findFirst();
  }

  /** Returns this kind's own picture, given the result that holds it and the installed bounds. */
  Optional<Figure> figure(Result result, List<ConfidenceBound> bounds);

  /** Returns how to show the region, if it is not that of one polynomial's conditions. */
  default Optional<RegionFigures> region(Levels levels) {
    return Optional.empty();
  }

  /** Returns K, the greatest sampled g, if the margin is K plus a slack. */
  default Optional<Double> optimum() {
    return Optional.empty();
  }

  /** Returns a sentence, after a space, on how a region can be proven where g is not negative. */
  default String positiveConstraintCaveat() {
    return "";
  }

  /** Returns what draws the cells that were left unproven on a slice, if there are any. */
  default Optional<BiConsumer<Slice, Panel>> openCells(Levels levels) {
    return Optional.empty();
  }
}
