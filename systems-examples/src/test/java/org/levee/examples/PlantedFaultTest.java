package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.levee.internal.result.Verdict;

/** Each problem is unsafe by construction. {@code -Dlevee.planted=2000} runs the long form. */
class PlantedFaultTest {
  private final Bench bench = new Bench();

  @Test
  void noPlantedFaultIsCertifiedAndMostSafeTwinsAre() {
    int count = Integer.getInteger("levee.planted", 24);
    Map<String, Integer> tally = new TreeMap<>();
    List<String> falseClaims = new ArrayList<>();
    int twins = 0;
    for (int seed = 0; seed < count; seed++) {
      PlantedFault fault = List.of(PlantedFault.values()).get(seed % PlantedFault.values().length);
      String bound = Bench.SCENARIO_BOUNDS.get(seed / PlantedFault.values().length % 4);
      for (String used : List.of("cover", bound)) {
        Verdict verdict =
            bench
                .solve(
                    fault.problem(seed, true),
                    "bound",
                    used,
                    "seed",
                    Integer.toString(seed),
                    "max-calls",
                    "100000")
                .verdict();
        tally.merge(
            fault
                + " planted, "
                + (used.equals("cover") ? used : "scenario")
                + ": "
                + verdict.label(),
            1,
            Integer::sum);
        if (verdict.claimsSafety()) {
          falseClaims.add(used + " on seed " + seed);
        }
      }
      Verdict twin = bench.solve(fault.problem(seed, false), "bound", "cover").verdict();
      tally.merge(fault + " twin: " + twin.label(), 1, Integer::sum);
      assertThat(twin).isNotInstanceOf(Verdict.Refuted.class);
      twins += twin.claimsSafety() ? 1 : 0;
    }
    tally.forEach((what, number) -> System.out.println(what + " " + number));
    assertThat(falseClaims)
        .noneMatch(claim -> claim.startsWith("cover"))
        .hasSizeLessThanOrEqualTo(count / 20);
    assertThat(twins).isGreaterThanOrEqualTo(count * 3 / 4);
  }
}
