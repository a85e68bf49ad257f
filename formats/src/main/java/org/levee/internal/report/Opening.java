package org.levee.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.summary.Standing;

/** The top of the page: the verdict, the claim, and what it rests on or what stood in its way. */
final class Opening {
  private Opening() {}

  static String of(Result result) {
    Verdict verdict = result.verdict();

    String heading;
    String lead;
    String standing;
    List<String> advice = List.of();
    if (verdict instanceof Verdict.Inconclusive open) {
      heading = "Inconclusive: not certified";
      lead = "Not proven: ";
      standing = open.reason() + " This says nothing against the system.";
      advice = open.advice();
    } else if (verdict instanceof Verdict.Refuted refuted) {
      heading = "Refuted: not certified";
      lead = "False: ";
      standing = refuted.reason();
    } else if (verdict instanceof Verdict.Conditional) {
      heading = "Conditional: not certified";
      lead = "Only if the estimated sensitivity holds: ";
      standing =
          "Levee estimated from samples how fast the system changes, and no sample can prove such a"
              + " bound. If it is right, the claim holds."
              + Standing.samplingRisk(result)
              + " Review it under “The problem”, declare it, and run again.";
    } else {
      heading = "Certified";
      lead = "";
      standing =
          "This holds with confidence "
              + Standing.confidence(result)
              + (result.assumptions().isEmpty() ? "." : ", on the assumptions below.")
              + (result.confidence() < 1
                  ? " The chance, over Levee's own sampling, of making this claim when it is false is at most "
                      + Numerals.brief(result.problem().method().beta())
                      + "."
                  : "");
    }
    return Markup.element("h1", result.problem().name())
        + "<section class=\"verdict "
        + verdict.label()
        + "\">\n"
        + Markup.element("h2", heading)
        + "<p class=\"claim\">"
        + (lead.isEmpty() ? "" : Markup.element("b", lead))
        + Markup.escape(result.claim())
        + "</p>\n"
        + Markup.element("p", standing)
        + result.warnings().stream()
            .map(text -> "<p>" + Markup.element("b", text) + "</p>\n")
            .collect(Collectors.joining())
        + "</section>\n"
        + Markup.list("What to change", advice)
        + Markup.list(
            verdict.claimsSafety() ? "Assumptions" : "Assumptions of the attempt",
            result.assumptions())
        + Markup.list("Notes", result.remarks());
  }
}
