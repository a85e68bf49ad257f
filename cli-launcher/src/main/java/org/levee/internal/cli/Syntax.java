package org.levee.internal.cli;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.levee.internal.problem.Method;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Builds a command's model directly, since reading annotations would slow every start. */
final class Syntax {
  private static final Map<String, List<String>> METHOD_HELP =
      Map.ofEntries(
          help("formulation", "FORM", "closed-loop (the default), or the paper's open-loop."),
          help(
              "bound",
              "BOUND",
              "joint (the default), prior-only, support-only, validation-only, cover, or a plugin's."),
          help("solver", "SOLVER", "ojalgo (the default), joptimizer, or a plugin's."),
          help("basis", "BASIS", "chebyshev (the default), monomial, or a plugin's."),
          help("confidence", "P", "1 - beta, between 0 and 1. The default is 0.95."),
          help("seed", "N", "The seed of all sampling. The default is 1."),
          help("barrier-degree", "N", "The degree of the barrier."),
          help("controller-degree", "N", "The degree of the controller."),
          help("samples", "N", "The number of samples in the scenario program."),
          help("validation-samples", "N", "The number of fresh samples that test its solution."),
          help("max-calls", "N", "The most simulator calls to spend."),
          help("barrier-norm", "X", "A limit on the norm of the barrier's Gram matrix."),
          help("controller-norm", "X", "A limit on the norm of the controller's Gram matrix."),
          help(
              "constraint-lipschitz",
              "X",
              "A Lipschitz constant of the sampled constraint, used if it is no less than the proven one."),
          help("time-limit", "SECONDS", "Ends the run after so long, with its best candidate."),
          help("threads", "N", "The number of threads. It changes no result."),
          help("engine", "NAME", "Where passes over samples run, such as spark."),
          help("master", "URL", "The address of that engine's cluster."));

  private final CommandSpec spec = CommandSpec.create();

  Syntax(String name, String... description) {
    spec.name(name).usageMessage().description(description).sortOptions(false).width(100);
    spec.usageMessage().abbreviateSynopsis(true).longOptionsMaxWidth(30);
    spec.usageMessage().descriptionHeading("%n").parameterListHeading("%n").optionListHeading("%n");
    spec.parser().separator("=").overwrittenOptionsAllowed(true).expandAtFiles(false);
  }

  /** Adds the file that the command works on. */
  Syntax file(String label, String description) {
    return argument(
        PositionalParamSpec.builder().arity("1").required(true).type(File.class),
        label,
        description);
  }

  /** Adds an argument that may be left out. */
  Syntax optionalWord(String label, String description, List<String> choices) {
    return argument(
        PositionalParamSpec.builder()
            .arity("0..1")
            .type(String.class)
            .completionCandidates(choices),
        label,
        description);
  }

  Syntax flag(String name, String description) {
    spec.addOption(OptionSpec.builder(name).description(description).build());
    return this;
  }

  /** Adds an option. Completion finds its choices by the label, so that must be its own. */
  Syntax option(String name, String label, String description, String... choices) {
    OptionSpec.Builder option = OptionSpec.builder(name).paramLabel(label).description(description);
    option.type(label.equals("FILE") ? File.class : String.class);
    spec.addOption(
        (choices.length > 0 ? option.completionCandidates(List.of(choices)) : option).build());
    return this;
  }

  /** Adds an option for each key of the {@code method} section. */
  Syntax methodOptions() {
    return methodOptions(Method.KEYS);
  }

  /** Adds an option for some of them. */
  Syntax methodOptions(List<String> keys) {
    for (String key : keys) {
      List<String> help =
          METHOD_HELP.getOrDefault(key, List.of("VALUE", "Sets method." + key + "."));
      option("--" + key, help.get(0), help.get(1), choices(key));
    }
    return this;
  }

  Syntax examples(String... lines) {
    spec.usageMessage()
        .footerHeading("%nExamples:%n")
        .footer(Arrays.stream(lines).map(line -> "  " + line).toArray(String[]::new));
    return this;
  }

  /** Adds the options that every command has, and returns the model. */
  CommandSpec build() {
    spec.addOption(
        OptionSpec.builder("--plugins")
            .paramLabel("DIR")
            .type(List.class)
            .auxiliaryTypes(File.class)
            .description("Adds the plugin jars in a folder. It may be repeated.")
            .build());
    spec.addOption(
        OptionSpec.builder("-v", "--verbose")
            .description("Logs each step to standard error.")
            .build());
    flag("--debug", "Logs details too, and the stack trace of a failure.");
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Shows the version.")
            .build());
    return spec;
  }

  private Syntax argument(PositionalParamSpec.Builder argument, String label, String description) {
    spec.addPositional(argument.index("0").paramLabel(label).description(description).build());
    return this;
  }

  private static String[] choices(String key) {
    return switch (key) {
      case "formulation" -> new String[] {"closed-loop", "open-loop"};
      case "bound" ->
          new String[] {"joint", "prior-only", "support-only", "validation-only", "cover"};
      case "solver" -> new String[] {"ojalgo", "joptimizer"};
      case "basis" -> new String[] {"chebyshev", "monomial"};
      default -> new String[0];
    };
  }

  private static Map.Entry<String, List<String>> help(String key, String label, String text) {
    return Map.entry(key, List.of(label, text));
  }
}
