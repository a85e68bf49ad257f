package org.levee.internal.wiring;

import java.nio.file.Path;
import java.util.List;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.sampling.Progress;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;

/**
 * What the commands and the library ask of Levee. Each method throws {@link InputException} for bad
 * input and {@link BackendException} when a simulator or a solver fails. A directory is the folder
 * against which the problem's paths are resolved.
 */
@SuppressWarnings({"DoNotCallSuggester", "ObjectToString"})
public final class Workbench {
  private final Catalogue catalogue;
  private final Progress progress;

  public Workbench(Catalogue catalogue, Progress progress) {
    this.catalogue = catalogue;
    this.progress = progress;
  }

  /** Finds and certifies a controller. One in the problem is not used. */
  public Result synth(Problem problem, Path directory) {
    throw new UnsupportedOperationException(catalogue + " " + progress);
  }

  /** Certifies the problem's controller, or a system without inputs. */
  public Result verify(Problem problem, Path directory) {
    throw new UnsupportedOperationException();
  }

  /** Returns one result for each bound and then the cover, all for the same solution. */
  public List<Result> compare(Problem problem, Path directory) {
    throw new UnsupportedOperationException();
  }

  /** Runs the search and the pilot alone. */
  public Plan plan(Problem problem, Path directory) {
    throw new UnsupportedOperationException();
  }

  /** Proves a certificate again from itself, running nothing that it names. */
  public Audit check(Result certificate) {
    throw new UnsupportedOperationException();
  }

  /** Proves a certificate again for a problem, and asks that problem's system again. */
  public Audit check(Result certificate, Problem problem, Path directory) {
    throw new UnsupportedOperationException();
  }
}
