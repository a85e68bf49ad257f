package org.levee.internal.search;

import java.util.List;
import java.util.Optional;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.Template;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/**
 * What a design will face when it is certified, so that the search can make that cheap.
 *
 * @param cover whether it will be covered, and not sampled
 * @param mayShrink whether the working box may be smaller than X
 * @param disturbance for each state, how far a next state will be taken to stray from f
 * @param sensitivity the bounds that enclosures will use, unless they come from equations
 */
public record ProofDemands(
    boolean cover, boolean mayShrink, List<Double> disturbance, Optional<Sensitivity> sensitivity) {
  // Allowances for what enclosures overestimate. For a cover, no slope of g stands beside it.
  private static final double COVER_ALLOWANCE = 0.1;
  private static final double SAMPLED_ALLOWANCE = 0.02;

  public ProofDemands {
    disturbance = List.copyOf(disturbance);
  }

  /** Returns what samples would demand of the same design, on the same working box. */
  ProofDemands sampled() {
    return new ProofDemands(false, mayShrink, disturbance, sensitivity);
  }

  /**
   * Returns how much a unit of |∂B/∂xᵢ| adds to the proven bound on |∂g/∂xⱼ|/τ: the width of the
   * closed loop's Jacobian, and an allowance for what enclosures overestimate.
   */
  double[][] weights(ClosedLoop loop, double[] parameters) {
    Template template = loop.template();
    Box inputBox = template.problem().inputBox();
    double allowance = cover ? COVER_ALLOWANCE : SAMPLED_ALLOWANCE;
    int states = template.states();
    List<Double> scale = template.frame().scale();
    double[][] weights = new double[states][states];
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        double radius = radius(i, j) * scale.get(j);
        for (int input = 0; input < template.inputs(); input++) {
          boolean known = input < template.freeInputs() && template.controller().degree() > 0;
          int slope = template.firstOfInput(input) + template.controller().raised(0, j);
          double gain = known ? Math.abs(parameters[slope]) : 1;
          radius += radius(i, states + input) * gain * inputBox.side(input).width() / 2;
        }
        weights[i][j] = radius / scale.get(i) / loop.timeScale() + allowance;
      }
    }
    return weights;
  }

  private double radius(int state, int variable) {
    return sensitivity.map(bounds -> bounds.slope(state, variable).width() / 2).orElse(0.0);
  }
}
