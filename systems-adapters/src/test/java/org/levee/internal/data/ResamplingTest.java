package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected transitions are read off the rows of each log. */
class ResamplingTest {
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
        "t,x,u / 0,1, / 0.002,,5 / 0.1,2, / 0.102,,6 / 0.2,3, / 0.202,,7 | resample=auto | 1,5>2 2,6>3 | Stamps up to 2 % of the period",
        "t,x,u / -0.002,,5 / 0,1,NaN / 0.098,,6 / 0.1,2,NaN / 0.198,,7 / 0.2,3, | resample=0.1 | 1,5>2 2,6>3 | Stamps up to 2 %",
        "time (ms),x,u / 0,1,5 / 100,2, / 200,3,6 / 300,4, | resample=0.1 | 1,5>2 2,5>3 3,6>4 | Stamps up to 0 %",
        "t,x,u / 0,1, / 1,2,5 / 2,3, / 3,4,6 / 4,5, / 5,6, | resample=2 | 2,5>4 4,6>6 | resampled to 2 step(s)",
        "t,x,u / 0,1,5 / 1,2, / 1.5,,6 / 2,3, / 3,4, | resample=auto | 1,5>2 3,6>4 | 1 step(s) over which an input changes or is not known, first at line 3",
        "t,x,u / 0,1,5 / 1,2,6 / 2,,7 / 3,4,8 / 4,5,9 | resample=1 | 1,5>2 4,8>5 | 1 step(s) with no sample of the states",
        "t,x,u / 0,1,5 / 1,2, / 7,3, / 8,4,6 / 9,5, | resample=1 | 1,5>2 4,6>5 | is not known",
        "t,x,u / 0,1,5 / 1,2, / 0,3, / 1,4,6 / 2,5, | resample=auto | 1,5>2 4,6>5 | the time goes back",
        "run,t,x,u / a,0,1,5 / a,1,2, / b,2,3,6 / b,3,4, | resample=auto | 1,5>2 3,6>4 | resampled",
        "t,x,u,done / 0,1,5, / 1,2,6, / 2,3,, / 2.01,,7,1 / 3,4,8, / 4,5,, | resample=1 | 1,5>2 4,8>5 | into a flagged row"
      })
  void pairsEachCommandWithTheStateItAnswers(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "t,x,u / 0,1, / 0.002,,5 / 0.1,2, / 0.102,,6 | `` | Add 'resample: auto' beside 'data'",
        "t,x,u / 0,1,5 / 1,2, / 2,3, | `` | add 'resample: auto'",
        "t,x,u / 0,1, / 0.5,,5 / 1,2, / 1.5,,6 / 2,3, | resample=auto | an input changes or is not known",
        "t,x,u / 0,1,5 / 1,2, / 2,3, | resample=0.5 | no two samples of the states in one run are 0.5 apart",
        "t,x,u / 0,1,5 / 1,2, / 3,3, / 7,4, | resample=auto | x is not sampled at one period",
        "t,x,u / 0,1,5 / 0,2, / 1,3, | resample=1 | which has the same time",
        "t,x,u / 0,1,5 / 1,2, | resample=-1 | is not a period",
        "t,x,u / 0,1,5 / 1,2,inf / 2,3, | resample=1 | 'inf' is not a finite number",
        "t,x,u / 0,1, / 1,2, | resample=1 | the column has no values",
        "x,u / 1,5 / 2, | resample=auto | has no clock",
        "x,u,x_next / 1,5,2 | resample=auto | nothing to resample"
      })
  void refusesWithTheRemedy(String log, String keys, String message) {
    assertThatThrownBy(() -> logs.open(log, keys)).hasMessageContaining(message);
  }

  @Test
  void aLostCommandIsNotHeldOver() {
    String log =
        IntStream.range(0, 30)
            .mapToObj(k -> k + "," + k + "," + (k == 10 ? "" : k))
            .collect(Collectors.joining(" / ", "t,x,u / ", ""));
    assertThat(SketchedLogs.steps(logs.open(log, "resample=auto"), 1)).contains("9,9>10 11,11>12");
  }

  @Test
  void aStateIsNeverHeld() {
    String header = "t,angle,rate,torque / 0,0,,5 / ";
    var section = Map.of("data", "log.csv", "resample", "auto");
    logs.write("log.csv", header + "0.01,,1, / 0.5,0.1,, / 1,0.2,, / 1.01,,2, / 1.5,0.3,,");
    assertThat(SketchedLogs.steps(new Logs(logs.folder()).open(section), 2))
        .isEqualTo("0,1,5>0.2,2");
    logs.write("log.csv", header + "0.5,,1, / 1,0.2,, / 1.5,,2,");
    assertThatThrownBy(() -> new Logs(logs.folder()).open(section))
        .hasMessageContaining("a state is never held");
  }
}
