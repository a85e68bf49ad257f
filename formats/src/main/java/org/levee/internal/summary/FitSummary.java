package org.levee.internal.summary;

import java.util.Optional;
import org.levee.internal.result.Fit;

/** A fit, for the engineer who asked. */
public final class FitSummary {
  private FitSummary() {}

  /** Returns the summary, which names the file that holds the model, if one does. */
  public static String of(Fit fit, Optional<String> savedAs) {
    Page page = new Page();
    page.line(fit.problem().name() + ": " + fit.label());
    fit.obstacle()
        .ifPresent(
            obstacle ->
                page.paragraph(obstacle.reason()).list("What to change", obstacle.advice()));
    page.paragraph("The log");
    FitTables.reading(fit.log())
        .forEach(pair -> page.sentences("  %-17s".formatted(pair.get(0)), pair.get(1)));
    if (!fit.log().coverage().isEmpty()) {
      page.line("").table(FitTables.coverage(fit.log()));
    }
    if (fit.candidates().size() > 1) {
      page.paragraph(FitTables.candidatesCaption()).table(FitTables.candidates(fit));
    }
    fit.model().ifPresent(model -> model(fit, model, page));
    page.list("Notes", fit.allNotes());
    if (fit.obstacle().isEmpty()) {
      String command = fit.problem().seeksController() ? "synth" : "verify";
      page.paragraph(
          "Nothing is certified yet, but 'levee "
              + command
              + "' succeeds on this model, with the verdict conditional. "
              + savedAs
                  .map(file -> "Read " + file + ", and run that on it.")
                  .orElse("Save it with --out."));
    }
    return page.toString();
  }

  private static void model(Fit fit, Fit.Model model, Page page) {
    page.paragraph(FitTables.shape(model));
    model
        .written()
        .source()
        .get("system")
        .get("equations")
        .entries()
        .forEach((state, formula) -> page.sentences("  next " + state + " = ", formula.text()));
    page.line("").table(FitTables.tubes(fit, model));
    page.paragraph(FitTables.epsilon(fit, model)).table(FitTables.counts(model));
    page.list("It rests on", FitTables.assumptions(model));
  }
}
