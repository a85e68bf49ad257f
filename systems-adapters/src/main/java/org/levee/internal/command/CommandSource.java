package org.levee.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.levee.internal.sampling.Respondent;

/** What another machine needs to run a simulator. The journal and the probe stay behind. */
record CommandSource(
    List<String> words,
    String directory,
    List<String> states,
    List<String> inputs,
    int workers,
    double timeout)
    implements Respondent.Source {
  static CommandSource of(CommandSpec spec) {
    return new CommandSource(
        spec.words(),
        spec.directory().toString(),
        spec.states(),
        spec.inputs(),
        spec.workers(),
        spec.timeout());
  }

  @Override
  public Respondent start(Runnable distrust) {
    return new Dispatcher(
        new CommandSpec(
            words, Path.of(directory), states, inputs, workers, timeout, Optional.empty(), false),
        distrust);
  }
}
