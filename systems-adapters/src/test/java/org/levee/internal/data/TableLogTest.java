package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.variable;
import static org.levee.internal.data.Logs.transitions;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.Requests;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;

class TableLogTest {
  private static final String STEPS = "angle,rate,torque\n";
  private static final String PAIRS = "angle,rate,torque,angle_next,rate_next\n";

  private Logs logs;

  @BeforeEach
  void placeLogs(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @Test
  void noTransitionCrossesRunsFilesOrAJoin() {
    String first =
        logs.write(
            "a.csv", "run," + STEPS + "A,0,0,1\nA,0.1,0,\nB,0.2,0,2\n#3,0.3,0,3\n#3,0.4,0,NaN\n");
    String second =
        logs.write("b.csv", STEPS + "0.5,0,4\n0.6,0,0\n\uFEFF" + STEPS + "0.7,0,5\n0.8,0,0\n");
    RecordedSystem system = logs.open(Map.of("data", List.of(first, second)));
    assertThat(LongStream.range(0, system.size()).mapToObj(system::origin))
        .containsExactly("a.csv, line 2", "a.csv, line 5", "b.csv, line 2", "b.csv, line 5");
    assertThat(system.notes()).containsExactly("Not used: 1 run(s) of a single time step.");
    assertThat(transitions(system))
        .isDeepEqualTo(
            new double[][] {
              {0, 0, 1, 0.1, 0}, {0.3, 0, 3, 0.4, 0}, {0.5, 0, 4, 0.6, 0}, {0.7, 0, 5, 0.8, 0}
            });
  }

  @Test
  void countsRowsThatStartOutsideAndKeepsThoseThatOnlyEndThere() {
    RecordedSystem system = logs.open(STEPS + "1,2,6\n1.5,0,0\n0,0,7\n0,0,0\n0.5,0,0\n");
    assertThat(system.notes()).singleElement().asString().contains("2 of 4 logged transitions");
    assertThat(transitions(system))
        .isDeepEqualTo(new double[][] {{1, 2, 6, 1.5, 0}, {0, 0, 0, 0.5, 0}});
  }

  @Test
  void columnsRenameStatesNextStatesAndRuns() {
    String log = logs.write("log.csv", "w,theta (rad),torque,w+,theta (rad)_next\n1,0.5,3,2,0.6\n");
    var columns = Map.of("angle", "theta (rad)", "rate", "w", "rate_next", "w+");
    assertThat(transitions(logs.open(Map.of("data", log, "columns", columns))))
        .isDeepEqualTo(new double[][] {{0.5, 1, 3, 0.6, 2}});
    logs.write(log, "lap," + STEPS + "1,0,0,0\n2,1,0,0\n2,1,1,0\n");
    assertThat(transitions(logs.open(Map.of("data", log, "columns", Map.of("run", "lap")))))
        .isDeepEqualTo(new double[][] {{1, 0, 0, 1, 1}});
    assertThatThrownBy(() -> logs.open(Map.of("data", log, "columns", Map.of("angel", "a"))))
        .hasMessageContaining("Did you mean 'angle'?");
  }

  @Test
  void anExactHeadingWinsAndOneColumnMayHaveDecimalCommas() {
    for (String text : List.of("t,T\n0,22.5\n1,23\n", "T\n22,5\n23\n")) {
      var section = Map.of("data", logs.write("log.csv", text));
      var room =
          Requests.create("data", List.of(variable("T", 0, 30)), List.of(), section, logs.folder());
      assertThat(transitions((RecordedSystem) room, 1, 0))
          .isDeepEqualTo(new double[][] {{22.5, 23}});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "P0,0,0,0,0/0,abc,0,0,0   | log.csv, line 3, column 2 ('rate'): 'abc' is not a finite number",
        "P0,0,,0,0                | line 2, column 3 ('torque'): the cell is empty",
        "PNaN,NaN,NaN,NaN,NaN     | line 2, column 1 ('angle'): 'NaN'",
        "P#N~A,#N~A,,,            | line 2, column 1 ('angle'): '#N/A'",
        "P9,0,0,0,1e999           | line 2, column 5",
        "P0,0,1f,0,0              | '1f' is not a finite number",
        "S0,0,/0,0,0              | line 2, column 3 ('torque'): the cell is empty",
        "S0,0,0/0,0,0/Total,0,0   | line 4, column 1",
        "S0,0,0/0,0               | line 3: the row has 2 cell(s), but the header has 3",
        "S0,5,1,5,3,0             | With decimal commas, separate cells by semicolons",
        "S0,0,\"1,250\"/0,0,0     | may mark decimals or thousands",
        "S0,0,\"1,250.5\"/0,0,0   | has a thousands separator",
        "angle;rate;torque/0,5;1.250;0/0;0;0 | '0,5' has a comma but '1.250' on line 2 has a point",
        "note,S\"a,0,0,0/b,0,0,0  | line 2: a cell here has no end",
        "note,S\",0,0,0/b,0,0,0/\",0,0,0 | line 2: a cell here has no end",
        "angle,speed,torque/0,0,0 | no column is headed 'rate'; the others are 'speed'",
        "a;b;c/0;0;0              | no column is headed 'angle'; the others are 'a', 'b', 'c'",
        "tilt (°), turn (°), torque (N)/0, 0, 0 | the others are 'tilt (°)', 'turn (°)'",
        "angle_next,S0,0,0,0      | no column is headed 'rate_next'",
        "Next a,S0,0,0,0          | 'Next a' seems to hold next states",
        "rate,S0,0,0,0            | columns 1 and 3 both read as 'rate'",
        "0.1,0.2,0.3/0,0,0        | numbers but no header",
        "0,0,0/S0,0,0/0,0,0       | line 1: these numbers stand above the header",
        "time,S1,0,0,0/0,0,0,0    | line 3, column 1 ('time'): the time goes back",
        "run,S1,0,0,0/,0,0,0      | line 3: column 1 names no run",
        "run,S1,0,0,0/2,0,0,0     | no run has two time steps",
        "P45,0,0,0,0              | log.csv, line 2 has angle = 45.0, outside [-1.0, 1.0]",
        "P                        | there are no rows of data",
        "/                        | the file has no header"
      })
  void namesThePlaceAndTheCause(String sketch, String message) {
    // P and S stand for the two headers, / for a line end and ~ for a slash.
    String text =
        sketch.replace('/', '\n').replace('~', '/').replace("P", PAIRS).replace("S", STEPS);
    assertThatThrownBy(() -> logs.open(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyRowsOfTransitionsCanBeDeclaredUniform() {
    var section =
        Map.of("data", logs.write("log.csv", PAIRS + "0,0,0,0,0\n"), "sampling", "uniform");
    assertThat(transitions(logs.open(section))).hasDimensions(1, 5);
    logs.write("log.csv", STEPS + "0,0,0\n0,0,0\n");
    assertThatThrownBy(() -> logs.open(section))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("system.sampling", "not independent");
  }

  @Test
  void aLogCannotCountTwice() {
    String log = logs.write("log.csv", PAIRS + "0,0,0,0,0\n");
    assertThatThrownBy(() -> logs.open(Map.of("data", List.of(log, "./" + log))))
        .hasMessageContaining("system.data[1]: this log is listed twice");
  }

  @Test
  void threadsReadRowsThatSpilledToDisk() {
    var request =
        new SystemRequest(Logs.STATES, Logs.INPUTS, Settings.of("", Map.of()), logs.folder());
    try (Recording recording = new Recording(request, 1 << 19)) {
      recording.beginSource("log.csv, line", /* timed= */ false);
      for (int row = 0; row < 100_000; row++) {
        recording.add(new double[] {0, 0, 0, 0, row}, row + 2L);
      }
      assertThat(IntStream.range(0, 100).parallel())
          .allMatch(
              part -> {
                SampleBlock block = new SampleBlock(2, 1, 1000);
                recording.read(1000L * part, block);
                return IntStream.range(0, 1000)
                    .allMatch(k -> block.next()[1][k] == 1000 * part + k);
              });
      assertThat(recording.origin(99_999)).isEqualTo("log.csv, line 100001");
    }
  }
}
