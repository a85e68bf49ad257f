package org.levee.internal.bounds;

import org.junit.jupiter.api.Nested;
import org.levee.conformance.ConfidenceBoundConformance;
import org.levee.spi.ConfidenceBound;

class ConformanceTest {
  @Nested
  class PriorOnly extends ConfidenceBoundConformance {
    @Override
    protected ConfidenceBound plugin() {
      return new PriorOnlyBound();
    }
  }

  @Nested
  class SupportOnly extends ConfidenceBoundConformance {
    @Override
    protected ConfidenceBound plugin() {
      return new SupportOnlyBound();
    }
  }

  @Nested
  class ValidationOnly extends ConfidenceBoundConformance {
    @Override
    protected ConfidenceBound plugin() {
      return new ValidationOnlyBound();
    }
  }

  @Nested
  class Joint extends ConfidenceBoundConformance {
    @Override
    protected ConfidenceBound plugin() {
      return new JointBound();
    }
  }
}
