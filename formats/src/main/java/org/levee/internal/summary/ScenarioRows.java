package org.levee.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.levee.internal.result.Evidence;
import org.levee.internal.text.Figures;
import org.levee.spi.ScenarioCounts;

/** The counts of a scenario bound, and the terms of its margin. */
record ScenarioRows(Evidence.Scenario scenario) implements EvidenceRows {
  @Override
  public List<List<String>> rows(Notation notation) {
    ScenarioCounts counts = scenario.counts();
    List<List<String>> rows = new ArrayList<>();
    String support = notation.either("support: ", "support constraints k = ");
    rows.add(
        notation.row("samples N", "Samples N", part(counts.samples(), support, counts.support())));
    if (counts.validationSamples() > 0) {
      String violations = notation.either("violations: ", "violations R = ");
      String validation = part(counts.validationSamples(), violations, counts.violations());
      rows.add(notation.row("validation samples", "Validation samples N₀", validation));
    }
    rows.add(notation.row("epsilon", "ε", notation.brief(scenario.epsilon())));
    rows.add(
        notation.row("optimum K", "Greatest sampled g, K", notation.brief(scenario.optimum())));
    rows.add(notation.row("slack", "Slack", notation.brief(scenario.slack())));
    String need = " (K + slack; " + notation.either("must be", "a proof needs it") + " below 0)";
    rows.add(notation.row("margin", "Margin", notation.brief(scenario.margin()) + need));
    return rows;
  }

  @Override
  public Optional<List<String>> compared(Notation notation) {
    return Optional.of(
        List.of(notation.brief(scenario.epsilon()), notation.brief(scenario.slack())));
  }

  private static String part(long whole, String name, long part) {
    return Figures.count(whole) + " (" + name + Figures.count(part) + ")";
  }
}
