package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.levee.internal.check.Auditor;
import org.levee.internal.check.Recount;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.wiring.Workbench;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Horizon;
import org.levee.spi.Plugin;

/** Runs problems through the whole of Levee, as the commands do. */
public final class Bench {
  static final Path PROBLEMS = Path.of("problems");
  static final List<String> SCENARIO_BOUNDS =
      List.of("prior-only", "support-only", "validation-only", "joint");

  private final Catalogue catalogue;
  private final Workbench workbench;

  public Bench(Plugin... further) {
    catalogue = new Catalogue(Bench.class.getClassLoader(), List.of(further));
    workbench = new Workbench(catalogue, Progress.SILENT).withoutAdvice();
  }

  /** Reads a problem; the options are keys and values of its method, in turn. */
  public static Problem problem(String text, String... options) {
    Map<String, String> method = new LinkedHashMap<>();
    for (int k = 0; k < options.length; k += 2) {
      method.put(options[k], options[k + 1]);
    }
    return ProblemFile.parse(text, Path.of("problem.yaml"), method).problem();
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  static String example(String name) {
    return text(PROBLEMS.resolve(name + ".yaml"));
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  /** Returns a problem's text with its system section replaced. */
  static String withSystem(String text, String section) {
    return text.replaceFirst(
        "(?m)^system:\\n(  .*\\n)+", Matcher.quoteReplacement("system: " + section + "\n"));
  }

  static String json(Result result) {
    java.io.StringWriter out = new java.io.StringWriter();
    try {
      Certificates.write(result, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  static Evidence.Scenario scenario(Result result) {
    return (Evidence.Scenario) result.evidence().orElseThrow();
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  Auditor auditor() {
    return new Auditor(catalogue, Progress.SILENT);
  }

  Workbench workbench() {
    return workbench;
  }

  Result solve(String text, String... options) {
    Problem problem = problem(text, options);
    return problem.controller().isEmpty()
        ? workbench.synth(problem, PROBLEMS)
        : workbench.verify(problem, PROBLEMS);
  }

  Audit check(Result certificate) {
    return auditor().check(certificate, Recount.ALL_SAMPLES);
  }

  Audit check(Result certificate, Problem problem, Path folder) {
    return auditor().check(certificate, problem, folder, Recount.ALL_SAMPLES);
  }

  DynamicalSystem open(Problem problem) {
    return catalogue.open(SystemRecipe.of(problem, PROBLEMS));
  }

  /** Asserts that a result is certified, and tests its claim by plain simulation of a system. */
  static void assertCertified(Result result, DynamicalSystem truth) {
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    Problem problem = result.problem();
    Solution solution = result.solution().orElseThrow();
    Predicate<double[]> inRegion = state -> solution.barrierAt(state) < solution.unsafeLevel();
    UnaryOperator<double[]> step =
        state -> truth.step(state, solution.controller().apply(state, problem.inputBox()));
    Predicate<double[]> safe =
        state ->
            problem.stateBox().contains(state)
                ? problem.unsafe().stream().noneMatch(set -> set.contains(state))
                : !problem.exitIsUnsafe();
    SplittableRandom random = new SplittableRandom(7);
    for (int k = 0; k < 5000; k++) {
      double[] state = anywhere(problem.stateBox(), random);
      if (inRegion.test(state)) {
        double[] next = step.apply(state);
        assertThat(
                safe.test(state)
                    && InputConstraint.allHold(
                        problem.inputConstraints(),
                        solution.controller().apply(state, problem.inputBox())))
            .as("at %s", Box.point(state))
            .isTrue();
        assertThat(
                !solution.isForever()
                    || (safe.test(next)
                        && (inRegion.test(next) || !problem.stateBox().contains(next))))
            .as("from %s", Box.point(state))
            .isTrue();
      }
    }
    for (StateSet set : problem.initial()) {
      for (double[] start :
          Stream.generate(() -> anywhere(set.box(), random))
              .limit(20_000)
              .filter(set::contains)
              .limit(30)
              .toList()) {
        double[] state = start;
        for (int t = 0;
            t < (result.horizon() instanceof Horizon.Steps steps ? steps.count() : 200)
                && problem.stateBox().contains(state);
            t++) {
          assertThat(inRegion.test(state)).isTrue();
          state = step.apply(state);
          assertThat(safe.test(state)).as("step %d from %s", t, Box.point(start)).isTrue();
        }
      }
    }
  }

  /** Returns a random point of a box, often on a face. */
  static double[] anywhere(Box box, SplittableRandom random) {
    return box.sides().stream()
        .mapToDouble(side -> side.clamp(side.lower() + random.nextDouble(-0.1, 1.1) * side.width()))
        .toArray();
  }
}
