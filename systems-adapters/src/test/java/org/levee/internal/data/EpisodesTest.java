package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.sampling.LogRuns;
import org.levee.spi.RecordedSystem;

/** The expected transitions are read off the rows of each log. */
class EpisodesTest {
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
        "t,x,u / 0,1,5 / 1,2,6 / 1,2,6 / 2,3,7 / 2,3,7 / 2,3,7 | `` | 1,5>2 2,6>3 | 3 row(s) that repeat the row above, first at line 4",
        "step,x,u / 0,1,5 / 0,1,5 / 1,2,6 / 1,2,6 / 2,3,7 | `` | 1,5>2 2,6>3 | 2 row(s) that repeat",
        "x,u,x_next / 1,5,2 / 1,5,2 / 2,0,2 / 2,0,2 | `` | 1,5>2 2,0>2 2,0>2 | 1 row(s) that repeat",
        "t,x,u / 0,1,5 / 1,1,5 / 2,1,5 | `` | 1,5>1 1,5>1 | ``",
        "x,u / 1,5 / 2,5 / 2,5 / 3,5 / 4,5 / 5,5 | `` | 1,5>2 2,5>2 2,5>3 3,5>4 4,5>5 | ``"
      })
  void dropsCopiesAndKeepsRowsAtRest(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "step,x,u / 0,1,5 / 1,2,6 / 0,3,7 / 1,4, | `` | 1,5>2 3,7>4 | counter restarts or stands still, first at line 4",
        "Time Step,x,u / 1.0,1,5 / 2.0,2,6 / 4.0,3,7 / 5.0,4,8 | `` | 1,5>2 3,7>4 | 1 gap(s) in the step counter",
        "t,step,x,u / 0,0,1,5 / 1,1,2,6 / 2,3,3,7 / 3,4,4,8 | `` | 1,5>2 3,7>4 | 1 gap(s) in the step counter",
        "step,x,u / 0,1,5 / 2,2,6 / 4,3,7 / 5,4,8 | `` | 3,7>4 | 2 gap(s) in the step counter",
        "step,x,u / 0,1,5 / 10,2,6 / 20,3,7 / 0,4,8 | `` | 1,5>2 2,6>3 | advances by 10 a row",
        "global_step,step,x,u / 7,0,1,5 / 8,1,2,6 / 9,0,3,7 / 10,1,4,8 | `` | 1,5>2 3,7>4 | counter restarts",
        ",x,u / 0,1,5 / 1,2,6 / 0,3,7 / 1,4,8 | `` | 1,5>2 3,7>4 | counter restarts",
        "k,x,u / 0,1,5 / 1,2,6 / 0,3,7 / 1,4,8 | `` | 1,5>2 3,7>4 | counter restarts",
        "k,x,u / 3,1,5 / 3,2,6 / 3,3,7 | `` | 1,5>2 2,6>3 | ``",
        "step,x,u / 0,1,5 / 0,2,6 / 1,3,7 | `` | 1,5>2 2,6>3 | Column 1 of log 1 does not behave",
        "step,x,u / 0,1,5 / 1,2,6 / 0,3,7 | columns.step=none | 1,5>2 2,6>3 | ``",
        "0,1,5 / 1,2,6 / 0,3,7 / 1,4,8 | columns.step=1 columns.x=2 columns.u=3 | 1,5>2 3,7>4 | counter restarts",
        "run,step,x,u / a,0,1,5 / a,1,2,6 / b,0,3,7 / b,1,4,8 | `` | 1,5>2 3,7>4 | ``"
      })
  void splitsAtAStepCounter(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "step,x,u,done / 0,1,5,False / 1,2,6,True / 0,3,7,False / 1,4,8,True | `` | 1,5>2 3,7>4 | flagged as the end of an episode, first at line 3",
        "t,x,u,terminal / 0,1,5,0 / 1,2,,1 / 0,3,7,0 / 1,4,,1 | `` | 1,5>2 3,7>4 | flagged as the end",
        "x,u,done / 1,5,0 / 2,6,0 / 3,7,1 / 4,8,0 / 5,9,0 | `` | 1,5>2 4,8>5 | 1 step(s) into a flagged row, first at line 4",
        "x,u,done / 1,5,0 / 2,6,0 / 3,7,1 / 4,8,0 / 5,9,0 | columns.done=done | 1,5>2 2,6>3 4,8>5 | flagged as the end",
        "x,u,terminated,truncated / 1,5,0,0 / 2,6,0,1 / 3,7,0,0 / 4,8,1,0 / 5,9,0,0 | columns.done=3 | 1,5>2 3,7>4 | 2 step(s) from a row",
        "x,u,is_first / 1,5,true / 2,6,false / 3,7,false / 4,8,true | `` | 2,6>3 | into a flagged row",
        "x,u,done / 1,5,FALSE / 2,6,TRUE | `` | 1,5>2 | ``",
        "x,u,terminal / 1,5,11.9 / 2,6,12.1 | `` | 1,5>2 | Column 3 of log 1 does not behave",
        "x,u,done / 1,5,1 / 2,6,1 | columns.done=none | 1,5>2 | ``"
      })
  void splitsAtAFlagAndDoubtsTheStepIntoIt(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "step,x,u / 0,1,5 / 0,2,5 / 1,3,5 / 1,4,5 / 2,5,5 / 2,6,5 | `` | different rows share a step's number",
        "step,x,u / 0,1,5 / 1,2,5 / ,3,5 | `` | line 4, column 1 ('step'): the step counter is ''",
        "x,u,over / 1,5,0 / 2,5,maybe | columns.done=over | line 3, column 3 ('over'): the flag is 'maybe'",
        "x,u / 1,5 / 2,5 | columns.done=over | is headed 'over'",
        "x,u,x_next,done / 1,5,2,0 | columns.done=done | no runs to split",
        "t,x,u / 0,1,5 / 0.002,1,6 / 0.1,2,6 / 0.102,2,7 / 0.2,3,7 / 0.202,3,8 / 0.3,4,8 / 0.302,4,9 | `` | most rows seem to repeat its last sample"
      })
  void refusesWhatItCannotSplit(String log, String keys, String message) {
    assertThatThrownBy(() -> logs.open(log, keys)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10})
  void refusesRowsThatAreAllCopiedWithNoClock(int copies) {
    String log =
        IntStream.range(1, 6 * copies)
            .mapToObj(row -> row + "," + row / copies + ",5")
            .collect(Collectors.joining(" / ", ",x,u / ", ""));
    assertThatThrownBy(() -> logs.open(log, ""))
        .hasMessageContainingAll("each row is written " + copies + " times", "Remove the copies");
  }

  @Test
  void aCopyLeavesItsRunWhole() {
    try (RecordedSystem system = logs.open("t,x,u / 0,1,5 / 1,2,6 / 1,2,6 / 2,3,7", "")) {
      assertThat(((LogRuns) system).continues(1)).isTrue();
    }
  }

  @Test
  void logsWithNoClockMustCountAlike() {
    String ones = logs.write("a.csv", "step,x,u / 0,1,5 / 1,2,6");
    String tens = logs.write("b.csv", "step,x,u / 0,1,5 / 10,2,6");
    assertThatThrownBy(() -> logs.open(Map.of("data", List.of(ones, tens))))
        .hasMessageContaining("advances by 10 a row, but by 1");
  }
}
