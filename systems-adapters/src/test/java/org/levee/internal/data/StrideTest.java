package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.spi.Clock;
import org.levee.spi.RecordedSystem;

/** The expected transitions are read off the rows of each log. */
class StrideTest {
  private SketchedLogs logs;

  @BeforeEach
  void placeLogs(@TempDir Path folder) {
    logs = new SketchedLogs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,u / 1,5 / 2,5 / 3,5 / 4,6 / 5,6 / 6, | stride=2 | 1,5>3 2,5>4 4,6>6 | Not used: 1 window(s) over which an input changes, and 0 run(s)",
        "run,x,u / a,1,5 / a,2,5 / b,2,5 / b,3,5 / b,4,5 | stride=2 | 2,5>4 | and 1 run(s) shorter",
        "t,x,u / 0,1,5 / 1,2,5 / 5,2,5 / 6,3,5 / 7,4,5 | stride=2 | 2,5>4 | 1 gap(s)",
        "x,u / 1,5 / 500,5 / 3,5 / 4,5 / 5,5 | stride=2 | 3,5>5 | 1 of 4 logged transitions",
        "x,u,x_next / 1,5,2 / 2,5,3 / 7,5,8 | stride=2 | 1,5>3 | A step is 2 rows",
        "x,u / 1,5 / 2,6 | stride=1 period=1/30 | 1,5>2 | ``"
      })
  void joinsRowsOfOneRunThatHoldTheirInputs(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,u / 1,5 / 2,6 / 3,7 | stride=2 | run 'levee fit'",
        "x,u / 1,5 / 2,6 | stride=0 | system.stride",
        "x,u,x_next / 1,5,2 / 2,5,3 | stride=2 sampling=uniform | not independent",
        "x,u / 1,5 / 2,6 | period=0 | is not a period",
        "t,x,u / 0,1,5 / 0.1,2,6 | period=0.2 | the period is 0.2 s, but by the log's clock the rows are 0.1 apart",
        "time (min),x,u / 0,1,5 / 1,2,6 | period=1 | 1 min apart"
      })
  void refusesWithTheRemedy(String log, String keys, String message) {
    assertThatThrownBy(() -> logs.open(log, keys)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"t, 0.1, 0.3, s", "time (ms), 0.0001, 0.3, ms"})
  void theClockIsThatOfAWholeStep(String heading, String period, double step, String unit) {
    String log = heading + ",x,u / 0,1,5 / 0.1,2,5 / 0.2,3,5 / 0.3,4,5";
    try (RecordedSystem system = logs.open(log, "stride=3 period=" + period)) {
      assertThat(system.clock()).contains(new Clock(step, unit, 0));
      assertThat(system.origin(0)).isEqualTo("log.csv, line 2");
    }
  }
}
