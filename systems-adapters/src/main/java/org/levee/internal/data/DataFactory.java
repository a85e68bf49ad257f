package org.levee.internal.data;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.levee.internal.expression.Scope;
import org.levee.internal.plugins.ProblemDrafter;
import org.levee.internal.problem.LogStep;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** Reads {@code system.data}: one log or a list of them. */
public final class DataFactory implements SystemFactory, ProblemDrafter {
  private static final List<String> MATRICES = List.of("states", "inputs", "next");

  @Override
  public String name() {
    return "data";
  }

  @Override
  public String description() {
    return "Steps logged in CSV, .mat, .npy, .npz or .xlsx files";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    Settings data = request.parameters().get(name());
    List<Variable> variables =
        Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    LogStep step = LogStep.read(request.parameters(), Scope.of(variables, request.parameters()));
    Recording recording = new Recording(request, Runtime.getRuntime().maxMemory() / 4);
    try (Timeline timeline = new Timeline(Runtime.getRuntime().maxMemory() / 16)) {
      Set<Path> seen = new HashSet<>();
      for (Settings item : data.items()) {
        if (!seen.add(file(request, item.isMapping() ? firstMatrix(item) : item).normalize())) {
          throw item.error("this log is listed twice", "List it once.");
        }
        if (item.isMapping()) {
          readMatrices(request, item, recording);
        } else {
          TableLog.read(file(request, item), item.text(), request, recording, timeline);
        }
      }
      recording.finish(timeline);
      recording.requireTransitions(data);
      recording.apply(step, request.parameters());
      return recording;
    } catch (RuntimeException failure) {
      recording.close();
      throw failure;
    }
  }

  @Override
  public Optional<String> draft(Path file) {
    return LogDraft.write(file, this);
  }

  private static Settings firstMatrix(Settings item) {
    item.allowOnly(MATRICES);
    return item.get("states");
  }

  private static void readMatrices(SystemRequest request, Settings item, Recording recording) {
    Optional<Settings> columns = request.parameters().find("columns");
    if (columns.isPresent()
        && request.parameters().get("data").items().stream().allMatch(Settings::isMapping)) {
      throw columns
          .get()
          .error("the three-file form has no header to name columns in", "Remove it.");
    }
    Optional<Settings> resample = request.parameters().find(SignalRows.KEY);
    if (resample.isPresent()) {
      throw resample.get().error("the three-file form has no clock to resample by", "Remove it.");
    }
    if (request.inputs().isEmpty() && item.find("inputs").isPresent()) {
      throw item.get("inputs")
          .error("the problem has no inputs", "List them, or remove this file.");
    }
    try (Matrix states = Matrix.read(file(request, item.get("states")), request.states());
        Matrix inputs =
            request.inputs().isEmpty()
                ? null
                : Matrix.read(file(request, item.get("inputs")), request.inputs());
        Matrix next = Matrix.read(file(request, item.get("next")), request.states())) {
      List<Matrix> parts = inputs == null ? List.of(states, next) : List.of(states, inputs, next);
      if (parts.stream().anyMatch(part -> part.samples() != states.samples())) {
        throw item.error(
            "the files hold different numbers of samples: "
                + parts.stream().map(Matrix::summary).collect(Collectors.joining(", ")),
            "Give each state its input and its next state, in the same order.");
      }
      recording.beginSource(
          item.get("states").text() + ", " + states.sampleWord(), /* timed= */ false);
      recording.describe(
          item.get("states").text()
              + ": one transition a %s, in separate files with no header; no clock"
                  .formatted(states.sampleWord()));
      double[] transition = new double[2 * request.states().size() + request.inputs().size()];
      for (long sample = 0; sample < states.samples(); sample++) {
        int filled = 0;
        for (Matrix part : parts) {
          filled = part.copy(sample, transition, filled);
        }
        recording.add(transition, states.position(sample));
      }
    }
  }

  private static Path file(SystemRequest request, Settings name) {
    try {
      return request.directory().resolve(name.text());
    } catch (InvalidPathException notAPath) {
      throw name.error(name + " is not a file name", "Write one such as log.csv.");
    }
  }
}
