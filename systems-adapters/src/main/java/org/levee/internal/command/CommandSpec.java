package org.levee.internal.command;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.sampling.Respondent;
import org.levee.internal.text.Figures;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/**
 * How to run a simulator, on this machine or on another.
 *
 * @param words the program and its arguments, as written
 * @param directory where it runs
 * @param timeout the longest wait for one answer, in seconds
 */
record CommandSpec(
    List<String> words,
    String directory,
    List<String> states,
    List<String> inputs,
    int workers,
    double timeout)
    implements Respondent.Source {
  private static final int MOST_WORKERS = 256;
  // The first answer includes the start, which can take MATLAB a minute.
  private static final double DEFAULT_TIMEOUT = 120;

  static CommandSpec of(SystemRequest request) {
    Settings section = request.parameters();
    Settings command = section.get("command");
    List<String> words = command.items().stream().map(Settings::text).toList();
    if (words.isEmpty() || words.get(0).isBlank()) {
      throw command.error("no program is named", "Write a list such as [python3, plant.py].");
    }
    double timeout = section.number("timeout", DEFAULT_TIMEOUT);
    if (timeout <= 0) {
      throw section
          .get("timeout")
          .error(section.get("timeout") + " is not positive", "Give the seconds to wait.");
    }
    return new CommandSpec(
        words,
        request.directory().toAbsolutePath().toString(),
        request.states().stream().map(Variable::name).toList(),
        request.inputs().stream().map(Variable::name).toList(),
        section.find("workers").map(count -> (int) count.wholeNumber(1, MOST_WORKERS)).orElse(1),
        timeout);
  }

  @Override
  public Respondent start(Runnable distrust) {
    return new Dispatcher(this, distrust);
  }

  /** Returns the number of coordinates in a request. */
  int dimension() {
    return states.size() + inputs.size();
  }

  /** Returns the file that a word of the command names, if it names one. */
  Optional<Path> file(String word) {
    try {
      return Optional.of(Path.of(directory).resolve(word)).filter(Files::isRegularFile);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Returns a request as it is sent, and with the names of its coordinates. */
  String describe(double[] point) {
    List<String> names = Stream.concat(states.stream(), inputs.stream()).toList();
    return Protocol.format(point) + " (" + Figures.point(names, point) + ")";
  }
}
