package org.levee.internal.cli;

import java.util.List;
import java.util.Optional;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.OutputFile;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.result.Result;
import org.levee.internal.summary.Summary;
import org.levee.internal.wiring.Workbench;

/** {@code synth} and {@code verify}, which differ only in where the controller comes from. */
record CertifyCommand(boolean searches) implements Command {

  static Command synth() {
    return new CertifyCommand(true);
  }

  static Command verify() {
    return new CertifyCommand(false);
  }

  @Override
  public Syntax syntax() {
    String name = searches ? "synth" : "verify";
    return new Syntax(
            name,
            searches
                ? "Finds a controller and certifies it."
                : "Certifies the problem's own controller, or a system without inputs.")
        .file(
            "PROBLEM",
            "A problem file, in YAML or JSON. Options replace its method section's keys.")
        .flag("--json", "Prints the result as JSON, in place of the summary.")
        .option("--out", "FILE", "Saves the result, which is the certificate.")
        .option("--report", "FILE", ReportCommand.OPTION_HELP)
        .methodOptions()
        .examples(
            "levee " + name + " plant.yaml --out certificate.json",
            "levee " + name + " plant.yaml --bound cover",
            "levee " + name + " plant.yaml --confidence 0.999 --json");
  }

  @Override
  public int run(Invocation invocation) {
    ProblemFile file = invocation.problemFile();
    Optional<OutputFile> certificate = invocation.output("--out", file.files());
    Optional<OutputFile> report = ReportCommand.requested(invocation, file);
    Catalogue catalogue = invocation.catalogue();
    Workbench workbench = invocation.workbench();
    Result result =
        file.locating(
            () ->
                searches
                    ? workbench.synth(file.problem(), file.directory())
                    : workbench.verify(file.problem(), file.directory()));
    OutputFile.Content json = out -> Certificates.write(result, out);
    try {
      certificate.ifPresent(output -> output.write(json));
      report.ifPresent(page -> ReportCommand.save(page, result, List.of(), catalogue));
    } finally {
      // A result that cannot be saved is still shown.
      invocation
          .terminal()
          .print(invocation.has("--json") ? json : out -> out.write(Summary.of(result)));
    }
    return ExitCode.of(result.verdict());
  }
}
