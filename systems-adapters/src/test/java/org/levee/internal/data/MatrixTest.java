package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.data.Logs.transitions;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/** In the sketches, / is a line end. */
class MatrixTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5,1/0.25,-1/0,2                             | 1.5/2/3            | X0.csv, line 3",
        "0.5,0.25,0/1,-1,2                             | 1.5,2,3            | X0.csv, column 3",
        "0,5;1/0,25;-1/0;2                             | 1,5/2/3            | X0.csv, line 3",
        "0,5;0,25;0/1;-1;2                             | 1,5;2;3            | X0.csv, column 3",
        "5.0e-01   1.0e+00/  2.5e-01  -1.0e+00/  0  2  | 1.5 2 3            | X0.csv, line 3",
        "0.5\t1\t/0.25\t-1\t/0\t2\t/                   | 1.5//2//3//        | X0.csv, line 3",
        "# rows: 3/Rig 7/0.5 1/0.25 -1/0 2             | torque/1.5/2/3     | X0.csv, line 5",
        "angle,rate/\"0.5\", 1,/,,/0.25, -1,/0, 2,     | 1.5/# pause/2/3    | X0.csv, line 5"
      })
  void readsSamplesInRowsOrColumns(String states, String inputs, String lastOrigin) {
    RecordedSystem system = open(states, inputs, "4,5/6,7/8,9");
    assertThat(system.origin(2)).isEqualTo(lastOrigin);
    assertThat(transitions(system))
        .isDeepEqualTo(new double[][] {{0.5, 1, 1.5, 4, 5}, {0.25, -1, 2, 6, 7}, {0, 2, 3, 8, 9}});
  }

  @Test
  void aRowMayBeLongerThanAnyBuffer() {
    String row = "0.123456789,".repeat(149_999) + "1/";
    double[][] transitions = transitions(open(row + row, row, row + row));
    assertThat(transitions.length).isEqualTo(150_000);
    assertThat(transitions[149_999]).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,0/0,0                | a row may be a sample or a variable",
        "0,0/0,0/0,0/0,0        | 4 in X0.csv, 3 in U0.csv, 3 in X1.csv",
        "0,0,0/0,0,0/0,0,0      | 3 row(s) of 3 number(s)",
        "0,0/0/0,0              | X0.csv, line 2: the row has 1 number(s)",
        "0,0,0/0,,0             | X0.csv, line 2, column 2: the cell is empty",
        "x,0/0,0/0,0            | X0.csv, line 1, column 1: 'x' is not a finite number",
        "0,0/x,y/0,0            | X0.csv, line 2, column 1",
        "NaN,NaN/0,0/0,0        | X0.csv, line 1, column 1",
        "rate,angle/0,0/0,0/0,0 | Put them in the problem's order"
      })
  void namesThePlaceAndTheCause(String states, String message) {
    assertThatThrownBy(() -> open(states, "1/2/3", "4,5/6,7/8,9"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private RecordedSystem open(String states, String inputs, String next) {
    Logs logs = new Logs(folder);
    return logs.open(
        Map.of(
            "data",
            Map.of(
                "states", logs.write("X0.csv", states.replace('/', '\n')),
                "inputs", logs.write("U0.csv", inputs.replace('/', '\n')),
                "next", logs.write("X1.csv", next.replace('/', '\n')))));
  }
}
