package org.levee.internal.report;

import java.util.List;
import java.util.Optional;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.spi.ConfidenceBound;

/** A proof by ellipsoids. They are its region too, so it has no picture beside the region's. */
record EllipsoidFigures(Evidence.Ellipsoids evidence) implements EvidenceFigures {
  @Override
  public Optional<Figure> figure(Result result, List<ConfidenceBound> bounds) {
    return Optional.empty();
  }

  @Override
  public Optional<RegionFigures> region(Levels levels) {
    return Optional.of(EllipsoidRegion.of(levels, evidence));
  }
}
