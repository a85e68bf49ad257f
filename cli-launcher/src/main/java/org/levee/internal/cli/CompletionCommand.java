package org.levee.internal.cli;

import java.util.List;
import java.util.function.Supplier;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code completion}. */
record CompletionCommand(Supplier<CommandLine> everyCommand) implements Command {

  @Override
  public Syntax syntax() {
    return new Syntax("completion", "Prints a script that completes commands in bash and zsh.")
        .optionalWord("SHELL", "bash or zsh. One script serves both.", List.of("bash", "zsh"))
        .examples("source <(levee completion)");
  }

  @Override
  public int run(Invocation invocation) {
    String shell = invocation.argument().orElse("bash");
    if (!shell.equals("bash") && !shell.equals("zsh")) {
      throw new InputException(
          "completion", "there is no script for " + Spelling.quote(shell), "Name bash or zsh.");
    }
    invocation.terminal().print(AutoComplete.bash("levee", everyCommand.get()));
    return ExitCode.SUCCESS;
  }
}
