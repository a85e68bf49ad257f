package org.levee.internal.data;

import static org.levee.internal.Requests.variable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.Requests;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.Variable;

/** Logs in a folder, for a plant with the states angle and rate and the input torque. */
record Logs(Path folder) {
  static final List<Variable> STATES = List.of(variable("angle", -1, 1), variable("rate", -2, 2));
  static final List<Variable> INPUTS = List.of(variable("torque", -6, 6));

  String write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
      return name;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  RecordedSystem open(Map<String, ?> section) {
    return (RecordedSystem) Requests.create("data", STATES, INPUTS, section, folder);
  }

  RecordedSystem open(String text) {
    return open(Map.of("data", write("log.csv", text)));
  }

  /** Returns each transition as x, u, x⁺, and closes the system. */
  static double[][] transitions(RecordedSystem system) {
    return transitions(system, 2, 1);
  }

  static double[][] transitions(RecordedSystem system, int states, int inputs) {
    try (system) {
      SampleBlock block = new SampleBlock(states, inputs, (int) system.size());
      system.read(0, block);
      double[][] columns =
          Stream.of(block.states(), block.inputs(), block.next())
              .flatMap(Arrays::stream)
              .toArray(double[][]::new);
      return IntStream.range(0, block.size())
          .mapToObj(k -> Requests.row(columns, k))
          .toArray(double[][]::new);
    }
  }
}
