package org.levee.internal.report;

import java.util.List;
import org.levee.internal.result.Fit;
import org.levee.internal.result.Verdict;
import org.levee.internal.summary.FitTables;

/** The page of a fit. The same fit gives the same bytes. */
public final class FitReport {
  private FitReport() {}

  public static String html(Fit fit) {
    Document page = new Document();
    page.append(Markup.element("h1", fit.problem().name()) + verdict(fit));
    page.append(
        Markup.list(
            "What to change", fit.obstacle().map(Verdict.Inconclusive::advice).orElse(List.of())));
    page.append(Markup.list("Notes", fit.allNotes()));
    page.heading("The log");
    page.append(Markup.pairs(FitTables.reading(fit.log())));
    page.add(FitFigures.log(fit));
    if (!fit.log().coverage().isEmpty()) {
      page.append(Markup.table(FitTables.coverage(fit.log())));
      page.add(FitFigures.coverage(fit.log()));
    }
    fit.model().ifPresent(model -> model(fit, model, page));
    return page.html(
        fit.problem().name() + ": " + fit.label(),
        "Written by Levee. This page shows a fitted model, and certifies nothing.");
  }

  private static String verdict(Fit fit) {
    return "<section class=\"verdict "
        + (fit.obstacle().isPresent() ? "inconclusive" : "conditional")
        + "\">\n"
        + Markup.element(
            "h2",
            fit.obstacle().isPresent() ? "Inconclusive: no model serves" : "Fitted: not certified")
        + "<p class=\"claim\">"
        + Markup.escape(
            fit.obstacle()
                .map(Verdict.Inconclusive::reason)
                .orElseGet(() -> FitTables.shape(fit.model().orElseThrow())))
        + "</p>\n</section>\n";
  }

  private static void model(Fit fit, Fit.Model model, Document page) {
    page.heading(fit.obstacle().isPresent() ? "The nearest model" : "The model");
    page.append(
        Markup.pairs(
            model.written().source().get("system").get("equations").entries().entrySet().stream()
                .map(equation -> List.of("next " + equation.getKey(), equation.getValue().text()))
                .toList()));
    page.append(Markup.table(FitTables.tubes(fit, model)));
    if (!model.heldBack().isEmpty()) {
      page.add(FitFigures.prediction(model));
      page.add(FitFigures.residuals(model));
    }
    page.heading("How far to trust the tube");
    page.append(
        Markup.element("p", FitTables.epsilon(fit, model))
            + Markup.table(FitTables.counts(model))
            + Markup.list("It rests on", FitTables.assumptions(model)));
    page.heading("The choice");
    page.append(
        Markup.element("p", FitTables.candidatesCaption())
            + Markup.table(FitTables.candidates(fit)));
  }
}
