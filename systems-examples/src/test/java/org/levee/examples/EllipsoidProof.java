package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;

/** Small problems that the cover proves by ellipsoids, each in another way. */
enum EllipsoidProof {
  /** The slope of x⁺ in x reaches 1.7, so one cell cannot serve. */
  CUTS(
      """
      name: cuts
      states: {x: [-2, 2], y: [-2, 2], z: [-2, 2]}
      inputs: {u: [-3, 3]}
      disturbances: {d: [-0.05, 0.05]}
      system:
        equations: {x: 1.2*x + 0.5*u - 0.2*sin(6*x), y: 0.5*y + 0.1*x, z: 0.5*z + 0.1*sin(y) + d}
      controller: {u: -1.4*x}
      property:
        initial: {x: [-1, 1], y: [-0.2, 0.2], z: [-0.2, 0.2]}
        unsafe: {x: [1.8, 2]}
      """),

  /** Runs reach x = 1.1 at the horizon, and would be unsafe one step later. */
  CHAIN(
      """
      name: chain
      states: {x: [-2, 2], y: [-2, 2], z: [-2, 2], v: [-2, 2], w: [-2, 2]}
      system:
        equations: {x: x + 0.5, y: 0.5*y + 0.1*x, z: 0.5*z, v: 0.5*v, w: 0.5*w}
      property:
        initial: {x: [-0.1, 0.1], y: [-0.1, 0.1], z: [-0.1, 0.1], v: [-0.1, 0.1], w: [-0.1, 0.1]}
        unsafe: {x: [1.4, 2]}
        horizon: 2
      """),

  /** A black box, whose slope in x is declared for |x| ≤ 1 and is 1.68 at the ends of its range. */
  WITHIN(
      """
      name: within
      states: {x: [-2, 2]}
      inputs: {u: [-1, 1]}
      system:
        equations: {x: 1.2*x + 0.04*x^3 + 0.5*u}
      property:
        initial: {x: [-0.5, 0.5]}
        unsafe: {x: [1.5, 2]}
      """);

  private final String equations;

  EllipsoidProof(String equations) {
    this.equations = equations;
  }

  Bench bench() {
    return new Bench(new BlackBox(equations));
  }

  String text() {
    return this == WITHIN
        ? Bench.withSystem(
            equations,
            "{plugin: black-box, sensitivity: {jacobian: {x: {x: [1.2, 1.33], u: [0.5, 0.5]}}, within: {x: [-1, 1]}}}")
        : equations;
  }

  /** Returns its certificate, which must have the shape that its name promises. */
  Result solve(Bench bench) {
    Result result = bench.solve(text(), "bound", "cover");
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    Evidence.Ellipsoids proof = (Evidence.Ellipsoids) result.evidence().orElseThrow();
    assertThat(proof.links()).hasSize(this == CHAIN ? 3 : 1);
    assertThat(proof.cells()).hasSizeGreaterThan(this == WITHIN ? 0 : 1);
    return result;
  }
}
