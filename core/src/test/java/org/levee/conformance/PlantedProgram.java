package org.levee.conformance;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.levee.spi.LinearProgram;

/**
 * A dense program built around a known minimiser: −c is a positive combination of rows that are
 * active there, which is the condition of Karush, Kuhn and Tucker.
 *
 * @param optimum the least value of the objective
 */
record PlantedProgram(LinearProgram program, double optimum) {
  /** Rows come in nearly parallel bundles, too many are active, and some multipliers are tiny. */
  static PlantedProgram random(long seed, int variables, int rowCount) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] minimiser = random.doubles(variables, -3, 3).toArray();
    double[] inwards = random.doubles(variables, -1, 1).toArray();
    double[] objective = new double[variables];
    Rows rows = new Rows(variables).eachBetween(-1e3, 1e3);
    int active = random.nextInt(1, 2 * variables);
    double[] row = new double[variables];
    for (int i = 0; i < rowCount; i++) {
      double change = i == 0 || random.nextInt(3) == 0 ? 1 : Math.pow(10, -random.nextDouble(6));
      row =
          Arrays.stream(row)
              .map(entry -> (1 - change) * entry + change * random.nextDouble(-1, 1))
              .toArray();
      double scale = -Math.signum(Rows.dot(row, inwards)) * Math.pow(10, random.nextDouble(-2, 4));
      double[] scaled = Arrays.stream(row).map(entry -> scale * entry).toArray();
      double slack = i < active ? 0 : Math.abs(scale) * Math.pow(10, -random.nextDouble(7));
      rows.atMost(Rows.dot(scaled, minimiser) + slack, scaled);
      if (i < active) {
        double multiplier = (i < 2 ? 1 : 1e-6 * random.nextInt(3)) / Math.abs(scale);
        Arrays.setAll(objective, j -> objective[j] - multiplier * scaled[j]);
      }
    }
    return new PlantedProgram(rows.minimise(objective), Rows.dot(objective, minimiser));
  }
}
