package org.levee.internal.cli;

import java.util.Locale;
import java.util.Optional;
import org.levee.internal.problem.Method;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConfidenceBound.Count;
import org.levee.spi.InputException;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Settings;

/** {@code epsilon}. */
final class EpsilonCommand implements Command {
  private static final double DEFAULT_BETA = 0.05;

  @Override
  public Syntax syntax() {
    return new Syntax(
            "epsilon",
            "Prints the violation probability that a bound gives for some counts.",
            "A bound needs only the counts that it uses.")
        .option(
            "--bound",
            "NAME",
            "joint (the default), prior-only, support-only, validation-only, or a plugin's.",
            "joint",
            "prior-only",
            "support-only",
            "validation-only")
        .option("--samples", "N", "The samples in the scenario program.")
        .option("--variables", "d", "Its decision variables.")
        .option("--support", "k", "Its support constraints.")
        .option("--validation-samples", "M", "The fresh samples that tested its solution.")
        .option("--violations", "R", "Those of them that it broke.")
        .option("--beta", "B", "The error rate, 1 - confidence. The default is 0.05.")
        .examples(
            "levee epsilon --samples 140000 --support 1 --validation-samples 70000 --violations 0",
            "levee epsilon --bound prior-only --samples 2733296 --variables 13 --beta 0.05");
  }

  @Override
  public int run(Invocation invocation) {
    Optional<String> name = invocation.value("--bound").map(Settings::text);
    if (name.equals(Optional.of(Method.COVER))) {
      throw new InputException(
          "--bound", "'cover' draws no samples, so it has no epsilon", "Name a scenario bound.");
    }
    ConfidenceBound bound = invocation.catalogue().choose(ConfidenceBound.class, name, "--bound");
    long support = count(invocation, bound, Count.SUPPORT, 0);
    long violations = count(invocation, bound, Count.VIOLATIONS, 0);
    ScenarioCounts counts =
        new ScenarioCounts(
            count(invocation, bound, Count.SAMPLES, support),
            count(invocation, bound, Count.VARIABLES, 0),
            support,
            count(invocation, bound, Count.VALIDATION_SAMPLES, violations),
            violations);
    double beta = invocation.value("--beta").map(EpsilonCommand::beta).orElse(DEFAULT_BETA);
    invocation
        .terminal()
        .print(Double.toString(bound.epsilon(counts, beta)).replace('E', 'e') + "\n");
    return ExitCode.SUCCESS;
  }

  /** Reads a count that is at least the count of its part. */
  private static long count(Invocation invocation, ConfidenceBound bound, Count count, long part) {
    String option = "--" + count.name().toLowerCase(Locale.ROOT).replace('_', '-');
    Optional<Long> given =
        invocation.value(option).map(value -> value.wholeNumber(0, Method.MOST_SAMPLES));
    if (!bound.uses().contains(count)) {
      return part;
    }
    if (given.isEmpty()) {
      throw new InputException(
          option, "the bound '" + bound.name() + "' needs this count", "Add " + option + " N.");
    }
    if (count == Count.VARIABLES && given.get() == 0) {
      throw new InputException(option, "0 variables make no program", "Write at least 1.");
    }
    if (given.get() < part) {
      throw new InputException(
          option,
          given.get()
              + " is less than "
              + (count == Count.SAMPLES ? "--support " : "--violations ")
              + part,
          "A part cannot exceed its whole: correct one of them.");
    }
    return given.get();
  }

  private static double beta(Settings value) {
    if (!(value.number() > 0 && value.number() < 1)) {
      throw value.error(
          value.text() + " is not strictly between 0 and 1",
          "Write 0.05 for a confidence of 0.95.");
    }
    return value.number();
  }
}
