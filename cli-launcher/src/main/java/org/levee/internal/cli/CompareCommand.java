package org.levee.internal.cli;

import java.util.List;
import java.util.Optional;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.OutputFile;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.summary.Overviews;
import org.levee.internal.wiring.Workbench;
import org.levee.spi.ConfidenceBound;

/** {@code compare}. */
final class CompareCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
            "compare",
            "Sets every bound side by side, on the same solution.",
            "The exit code is that of the problem's own bound, or of the default.")
        .file("PROBLEM", "A problem file, in YAML or JSON.")
        .flag("--json", "Prints a list of results, each with callsNeeded.")
        .option("--report", "FILE", ReportCommand.OPTION_HELP)
        .methodOptions()
        .examples("levee compare plant.yaml", "levee compare plant.yaml --samples 20000 --json");
  }

  @Override
  public int run(Invocation invocation) {
    ProblemFile file = invocation.problemFile();
    Optional<OutputFile> report = ReportCommand.requested(invocation, file);
    Catalogue catalogue = invocation.catalogue();
    Workbench workbench = invocation.workbench();
    String bound = file.locating(() -> ownBound(file.problem(), catalogue));
    List<Result> results = file.locating(() -> workbench.compare(file.problem(), file.directory()));
    Result own =
        results.stream()
            .filter(result -> result.notes().stream().anyMatch(Note::isFallback))
            .findFirst()
            .or(() -> results.stream().filter(result -> result.bound().equals(bound)).findFirst())
            .orElseThrow();
    if (invocation.has("--json")) {
      invocation.terminal().print(out -> Certificates.writeComparison(results, out));
    } else {
      invocation.terminal().print(Overviews.comparison(results, own));
    }
    report.ifPresent(page -> ReportCommand.save(page, own, results, catalogue));
    return ExitCode.of(own.verdict());
  }

  private static String ownBound(Problem problem, Catalogue catalogue) {
    return problem.usesCover()
        ? Method.COVER
        : catalogue.choose(ConfidenceBound.class, problem.method().bound(), "method.bound").name();
  }
}
