package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.Requests.variable;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.levee.internal.Requests;
import org.levee.internal.result.LogNote;
import org.levee.spi.RecordedSystem;

/** Logs of a state x and an input u, written on one line with " / " between the rows. */
record SketchedLogs(Path folder) {
  String write(String name, String sketch) {
    return new Logs(folder).write(name, sketch.replace(" / ", "\n") + "\n");
  }

  /** Opens a log. Keys are written as "stride=2 columns.x=3", and may be absent. */
  RecordedSystem open(String sketch, String keys) {
    Map<String, Object> section = new HashMap<>(Map.of("data", write("log.csv", sketch)));
    Map<String, String> columns = new HashMap<>();
    for (String key : keys.isEmpty() ? new String[0] : keys.split(" ", -1)) {
      String[] parts = key.split("=", 2);
      if (parts[0].startsWith("columns.")) {
        columns.put(parts[0].substring("columns.".length()), parts[1]);
        section.put("columns", columns);
      } else {
        section.put(parts[0], parts[1]);
      }
    }
    return open(section);
  }

  RecordedSystem open(Map<String, ?> section) {
    return (RecordedSystem)
        Requests.create(
            "data",
            List.of(variable("x", -99, 99)),
            List.of(variable("u", -99, 99)),
            section,
            folder);
  }

  /** Checks the transitions, each written as "x,u>next", and a part of the notes or their lack. */
  void assertReads(String sketch, String keys, String expected, String note) {
    RecordedSystem system = open(sketch, keys);
    List<String> notes = system.notes();
    assertThat(steps(system, 1)).isEqualTo(expected);
    assertThat(notes)
        .doesNotHaveDuplicates()
        .allMatch(
            text ->
                Arrays.stream(LogNote.values()).anyMatch(known -> known.sentence().matches(text)));
    if (note.isEmpty()) {
      assertThat(notes).isEmpty();
    } else {
      assertThat(String.join(" ", notes)).contains(note);
    }
  }

  /** Returns the transitions of a system with one input, and closes it. */
  static String steps(RecordedSystem system, int states) {
    return Arrays.stream(Logs.transitions(system, states, 1))
        .map(row -> plain(row, 0, states + 1) + ">" + plain(row, states + 1, row.length))
        .collect(Collectors.joining(" "));
  }

  private static String plain(double[] row, int from, int to) {
    return Arrays.stream(row, from, to)
        .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(","));
  }
}
