package org.levee.internal.cli;

import java.util.List;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** {@code init}. */
final class InitCommand implements Command {
  private static final String SUFFIX = ".yaml";

  @Override
  public Syntax syntax() {
    List<String> examples = examples();
    return new Syntax("init", "Prints a commented problem to start from.")
        .optionalWord(
            "EXAMPLE",
            "room (the default) explains every section, command is for a simulator, and data for"
                + " logs. All of them: "
                + String.join(", ", examples)
                + ".",
            examples)
        .examples("levee init room > room.yaml", "levee init command > plant.yaml");
  }

  @Override
  public int run(Invocation invocation) {
    String name = invocation.argument().orElse("room");
    if (!examples().contains(name)) {
      throw new InputException(
          "init", "unknown example " + Spelling.quote(name), Spelling.suggest(name, examples()));
    }
    invocation.terminal().print(Resources.text("templates/" + name + SUFFIX));
    return ExitCode.SUCCESS;
  }

  private static List<String> examples() {
    return Resources.names("templates").stream()
        .map(name -> name.replace(SUFFIX, ""))
        .sorted()
        .toList();
  }
}
