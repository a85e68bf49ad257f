package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.spi.Clock;
import org.levee.spi.RecordedSystem;

/** The expected transitions are read off the rows of each log. */
class HeadingsTest {
  private SketchedLogs logs;

  @BeforeEach
  void placeLogs(@TempDir Path folder) {
    logs = new SketchedLogs(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "next_x",
        "nextX",
        "next.x",
        "xnext",
        "xNext",
        "x (next)",
        "x'",
        "x′",
        "x_prime",
        "x+",
        "x⁺",
        "x_plus",
        "x_new",
        "new_x",
        "x(k+1)",
        "x[k + 1]",
        "x_{t+1}",
        "x_k+1",
        "x_tp1",
        "xkp1",
        "X'",
        "x_next (m)",
        "x(k+1) [m]",
        "x (m)_next",
        "x_mm_next"
      })
  void findsTheNextState(String heading) {
    assertThat(SketchedLogs.steps(logs.open("x,u," + heading + " / 1,5,2 / 7,6,8", ""), 1))
        .isEqualTo("1,5>2 7,6>8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x (°C)",
        "x [rad]",
        "x[m/s²]",
        "x/m/s",
        "x/°C",
        "X (m s^-1)",
        "x (J/(kg K))",
        "x (%)",
        "x [-]",
        "x in mm",
        "x, m",
        "x_rad",
        "x_deg",
        "x_rad_s",
        "x_degC",
        "x (1/min)",
        "x(k)",
        "x(t) (m)"
      })
  void findsAHeadingWithAUnit(String heading) {
    logs.assertReads(heading + ";u / 1;5 / 2;6", "", "1,5>2", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x (target)",
        "x (ref)",
        "x[1]",
        "x(k-1)",
        "x(t-1)",
        "x_m",
        "x_min",
        "x_bar",
        "x_t",
        "x/y",
        "x_dot"
      })
  void takesNoOtherSignalForTheState(String heading) {
    assertThatThrownBy(() -> logs.open(heading + ";u / 1;5 / 2;6", ""))
        .hasMessageContaining("no column is headed 'x'");
  }

  @Test
  void theStateTIsNotTheTime() {
    var section = Map.of("data", logs.write("log.csv", "t,T (°C),u / 0,20,5 / 2,21,6"));
    var system =
        (RecordedSystem)
            Requests.create(
                "data",
                List.of(variable("T", 0, 30)),
                List.of(variable("u", 0, 9)),
                section,
                logs.folder());
    assertThat(system.clock()).contains(new Clock(2, "", 0));
    assertThat(SketchedLogs.steps(system, 1)).isEqualTo("20,5>21");
  }

  @Test
  void logsMustAgreeOnUnits() {
    String radians = logs.write("a.csv", "x (rad),u / 1,5 / 2,6");
    String degrees = logs.write("b.csv", "x (deg),u / 1,5 / 2,6");
    assertThatThrownBy(() -> logs.open(Map.of("data", List.of(radians, degrees))))
        .hasMessageContaining("the unit is 'deg', but 'rad'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x_t,u_t,x_tp1 / 1,5,2 | `` | 1,5>2 | Column 3 of log 1 is taken for a next state",
        "pos (m),u,pos' (m) / 1,5,2 | columns.x=pos | 1,5>2 | taken for a next state",
        "t,x,u,x' / 0,1,5,2 / 1,2,6,3 | `` | 1,5>2 2,6>3 | taken for a next state",
        "t,x,u,x' / 0,1,5,9 / 1,2,6,9 | columns.x_next=none | 1,5>2 | ``",
        "x,u,x1 / 1,5,2 / 7,6,8 | columns.x_next=x1 | 1,5>2 7,6>8 | ``",
        "t,x,u,x1 / 0,1,5,9 / 1,2,6,9 | `` | 1,5>2 | ``",
        "x,x (deg),u / 1,57,5 / 2,115,6 | `` | 1,5>2 | ``",
        "time (s) x (m) u (N) / 0 1 5 / 1 2 6 | `` | 1,5>2 | ``",
        "t,x,u / s,, / 0,1,5 / 1,2,6 | `` | 1,5>2 | ``",
        "x,u,Comment / 1,5 / 2,6,valve opened / 3,7 | `` | 1,5>2 2,6>3 | ``",
        "x,u,Ts / 1,5,4 / 2,6 / 3,7 | `` | 1,5>2 2,6>3 | The last 1 heading(s) of log 1",
        "x,u,Ts, / 1,5,4, / 2,6,, / 3,7,, | `` | 1,5>2 2,6>3 | ``"
      })
  void readsHeadingsAsToolsWriteThem(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "0.0,1,5 / 0.1,2,3 / 0.2,3,7 | columns.x=2 columns.u=3 | 1,5>2 2,3>3 | ``",
        "Rig 7 / 1,5;5 / 2,5;6 | columns.x=1 columns.u=2 | 1.5,5>2.5 | ``",
        "1,5 5,0 / 2,5 6,0 | columns.x=1 columns.u=2 | 1.5,5>2.5 | ``",
        "a,1,5 / a,2,6 / b,3,7 / b,4,8 | columns.run=1 columns.x=2 columns.u=3 | 1,5>2 3,7>4 | ``",
        "1,5,2.0 / 7,6,8 | columns.x=1 columns.u=2 columns.x_next=3 | 1,5>2 7,6>8 | ``",
        "time,a,b / s,m,N / 0,1,5 / 1,2,6 / 2,3,7 / 9,4,8 | columns.x=2 columns.u=3 | 1,5>2 2,6>3 | 1 gap(s)",
        "x,b / 1,5 / 2,6 | columns.u=2 | 1,5>2 | ``",
        "0,1,2 / 9,1,5 / 9,2,6 | columns.x=1 columns.u=2 | 1,5>2 | ``",
        "time,3,2 / 0,1,5 / 1,2,6 | columns.x=3 columns.u=2 | 1,5>2 | ``",
        "101,102 / 1,5 / 2,6 | columns.x=101 columns.u=102 | 1,5>2 | ``"
      })
  void readsColumnsByNumber(String log, String keys, String steps, String note) {
    logs.assertReads(log, keys, steps, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,u,x1 / 1,5,2 / 7,6,8 | `` | write columns: {x_next: \"x1\"}",
        "x_prev,u,x / 1,5,2 / 7,6,8 | `` | 'x_prev' may hold the state at another step",
        "t,x,u,x' / 0,1,5,9 / 1,2,6,9 | `` | the next state, or another signal such as its rate",
        "x,u,x',x_new / 1,5,2,3 | `` | columns 3 and 4 both read as 'x_next'",
        "x (rad),x (deg),u / 1,57,5 | `` | columns 1 and 2 both read as 'x'",
        "x (rad),u,x_next (deg) / 1,5,57 | `` | the unit is 'deg', but 'rad'",
        "p[rad],u,p_next[deg] / 1,5,57 | columns.x=p[rad] | the unit is 'deg', but 'rad'",
        "x,u,y(k+1) / 1,5,2 | `` | seems to hold next states",
        "x,u,y / 1,5,0 / 2,0 / 3,7,0 | `` | line 3: the row has 2 cell(s)",
        "p (a,b),x,u,y / 0,1,5,0 / 0,2,6,0 | `` | line 2: the row has 4 cell(s)",
        "0,1,2 / 1,1,5 / 2,2,6 | columns.x=2 columns.u=3 | may be data, or a header",
        "1,5 / 2,6 | columns.x=1 columns.u=1 | column 1 already holds x",
        "1,5 / 2,6 | columns.x=1 columns.u=3 | no rows have numbers in columns [1, 3]",
        "1,5 / 2,6 | columns.x=1 columns.u=2 columns.run=3 | there is no column 3 for run",
        "1,oops / 2,6 / 3,7 | columns.x=1 columns.u=2 | line 1, column 2: 'oops' is not",
        "1 / 2,6 / 3,7 | columns.x=1 columns.u=2 | line 1: rows of equal length"
      })
  void refusesToGuess(String log, String keys, String message) {
    assertThatThrownBy(() -> logs.open(log, keys)).hasMessageContaining(message);
  }
}
