package org.levee.internal.cli;

import java.util.Optional;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Result;
import org.levee.internal.summary.Overviews;
import org.levee.internal.wiring.Workbench;

/** {@code check}. */
final class CheckCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
            "check",
            "Proves a certificate again, with no search and no solver.",
            "It exits with 0 only if all of it holds. Without --problem it runs no command and no"
                + " system that the certificate names.")
        .file("CERTIFICATE", "A result saved with --out.")
        .option(
            "--problem", "FILE", "The problem that it should be for, whose system is asked again.")
        .examples(
            "levee check certificate.json", "levee check certificate.json --problem plant.yaml");
  }

  @Override
  public int run(Invocation invocation) {
    Result certificate = Certificates.read(invocation.file());
    Optional<ProblemFile> problem = invocation.path("--problem").map(ProblemFile::read);
    Workbench workbench = invocation.workbench(invocation.catalogue());
    Audit audit =
        problem
            .map(
                file ->
                    file.locating(
                        () -> workbench.check(certificate, file.problem(), file.directory())))
            .orElseGet(() -> workbench.check(certificate));
    invocation.terminal().print(Overviews.audit(certificate, audit));
    return audit.holds() ? ExitCode.SUCCESS : ExitCode.NOT_PROVEN;
  }
}
