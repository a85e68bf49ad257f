package org.levee.internal.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.files.FitEncoding;
import org.levee.internal.files.OutputFile;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.fit.Fitter;
import org.levee.internal.report.FitReport;
import org.levee.internal.result.Fit;
import org.levee.internal.summary.FitSummary;
import org.levee.internal.summary.FittedFile;
import org.levee.internal.wiring.Workbench;
import org.levee.spi.Settings;

/** {@code fit}. */
final class FitCommand implements Command {
  private static final List<String> METHOD_KEYS =
      List.of("bound", "solver", "confidence", "samples", "validation-samples");

  @Override
  public Syntax syntax() {
    return new Syntax(
            "fit",
            "Fits a model and its tube to a measured log, and writes it as a problem for synth.",
            "It exits with 0 if a controller can win on that model, and otherwise with 1.")
        .file("PROBLEM", "A problem file whose system is 'data'.")
        .flag("--json", "Prints the fit as JSON, in place of the summary.")
        .option("--out", "FILE", "Saves the fitted problem.")
        .option("--report", "FILE", ReportCommand.OPTION_HELP)
        .option("--stride", "ROWS", "The rows of the log in one step.")
        .option("--lags", "N", "How many earlier values of each state become states.")
        .option("--degree", "N", "The degree of the model.")
        .methodOptions(METHOD_KEYS)
        .examples(
            "levee fit plant.yaml --out model.yaml --report fit.html", "levee synth model.yaml");
  }

  @Override
  public int run(Invocation invocation) {
    ProblemFile file = invocation.problemFile();
    Optional<OutputFile> saved = invocation.output("--out", file.files());
    Optional<OutputFile> report = ReportCommand.requested(invocation, file);
    Map<String, Settings> options = new HashMap<>();
    Fitter.Choices.KEYS.forEach(
        key -> invocation.value("--" + key).ifPresent(value -> options.put(key, value)));
    Workbench workbench = invocation.workbench();
    Fit fit = file.locating(() -> workbench.fit(file.problem(), file.directory(), options));
    try {
      if (saved.isPresent() && fit.model().isEmpty()) {
        invocation.terminal().tell("levee: there is no model, so --out was not written.");
      }
      fit.model()
          .ifPresent(
              model ->
                  saved.ifPresent(
                      output -> output.write(out -> out.write(FittedFile.of(fit, model)))));
      report.ifPresent(page -> page.write(out -> out.write(FitReport.html(fit))));
    } finally {
      // A fit that cannot be saved is still shown.
      invocation
          .terminal()
          .print(
              invocation.has("--json")
                  ? out -> FitEncoding.write(fit, out)
                  : out ->
                      out.write(FitSummary.of(fit, invocation.value("--out").map(Settings::text))));
    }
    return fit.obstacle().map(ExitCode::of).orElse(ExitCode.SUCCESS);
  }
}
