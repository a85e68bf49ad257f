package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.variable;
import static org.levee.internal.data.Logs.transitions;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.internal.result.LogNote;
import org.levee.spi.Clock;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/** Expected periods, counts and lines follow from subtracting the stamps that each case lists. */
class ClockTest {
  private static final String PAIRS = ",angle,rate,torque,angle_next,rate_next\n";

  private Logs logs;

  @BeforeEach
  void placeLogs(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "time,''",
    "t,''",
    "T,''",
    "TIMESTAMP,''",
    "Time (s),s",
    "time [ms],ms",
    "time_s,s",
    "t/s,s",
    "T (s),s",
    "t / min,min",
    "Elapsed time,''",
    "seconds,s",
    "datetime,''",
    "Zeit in h,h",
    "timeMs,ms",
    "Time (µs),us",
    "__time,''",
    "Time (UTC),''",
    "Test time (s),s",
    "millis,ms",
    "Date/Time,''",
    "timestamp_ns,ns",
    "Time Stamp,''",
    "elapsed_seconds,s",
    "days,d"
  })
  void findsTheClockByItsHeading(String heading, String unit) {
    try (RecordedSystem system = logs.open(log(heading, "0 2 4 6 10 12"))) {
      assertThat(system.clock()).contains(new Clock(2, unit, 0));
      assertThat(system.size()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"T (°C)", "t [K]", "T/°C", "T1", "h", "time constant", "s"})
  void otherHeadingsAreNoClock(String heading) {
    assertThat(clock(log(heading, "0 2 4 6 10"))).isEmpty();
  }

  @Test
  void theValuesTellATemperatureFromATime() {
    try (RecordedSystem system = logs.open(log("T", "20.1 20.3 20.2 20.2 20.6"))) {
      assertThat(system.clock()).isEmpty();
      assertThat(system.size()).isEqualTo(4);
      assertThat(system.notes()).singleElement().asString().startsWith("Column 1 of log 1");
    }
    assertThat(clock(log("T", "0 1 0 1 2 0"))).contains(new Clock(1, "", 0));
    assertThat(clock(log("T", "20 21 22 23"))).contains(new Clock(1, "", 0));
  }

  @Test
  void readsTheRowOfUnits() {
    String log = log("T", "5 10 15");
    assertThat(clock(log.replaceFirst("\n", "\n[ms];rad;1/s;Nm\n")))
        .contains(new Clock(5, "ms", 0));
    assertThat(clock(log("t", "0 5 10").replaceFirst("\n", "\n°C;rad;1/s;Nm\n"))).isEmpty();
    String joined =
        log("t", "0 1").replaceFirst("\n", "\ns;rad;1/s;Nm\n")
            + log("t", "0 1").replaceFirst("\n", "\nms;rad;1/s;Nm\n");
    assertThatThrownBy(() -> logs.open(joined)).hasMessageContaining("changes to ms");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.1 0.2 0.30000000000000004 0.4                                | 0.1  | ''",
        "-0,25 0 0,25 0,5                                               | 0.25 | ''",
        "1.0e-3 2.0E-3 0.003                                            | 1e-3 | ''",
        "1700000000.000001 1700000000.000002 1700000000.000003          | 1e-6 | ''",
        "1700000000.1 1700000000.1999998 1700000000.3                   | 0.1  | ''",
        "1700000000000000001 1700000000000000101 1700000000000000201    | 100  | ''",
        "0~sec 0.1~sec 0.2~sec                                          | 0.1  | s",
        "2024-02-29T23:59:59.9Z 2024-03-01T00:00:00Z                    | 0.1  | s",
        "2024-03-31T01:30+01:00 2024-03-31T03:00+02:00                  | 1800 | s",
        "2024-12-31~23:00:00 2025-01-01                                 | 3600 | s",
        "31.01.2024~23:59:58 01.02.2024~00:00:00                        | 2    | s",
        "1/2/2024~11:59:58~PM 1/2/2024~11:59:59~PM 1/3/2024~12:00:00~AM | 1    | s",
        "31-Jan-2024~23:59:58 01-Feb-2024~00:00:00                      | 2    | s",
        "2~Jan~2024~23:59:58 3~Jan~2024~00:00:00                        | 2    | s",
        "9:59:59,5 10:00:00 10:00:00,5                                  | 0.5  | s",
        "0~days~23:59:59 1~days~00:00:00                                | 1    | s",
        "00:59.9 01:00.0                                                | 0.1  | s",
        "10:55 11:00                                                    | 5    | ''"
      })
  void readsEachFormOfTime(String stamps, double period, String unit) {
    try (RecordedSystem system = logs.open(log("time", stamps))) {
      assertThat(system.clock()).contains(new Clock(period, unit, 0));
      assertThat(system.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 1 2 3,           2 4 5,   1 step(s) with a repeated time; first at line 4 of log 1",
    "0 1 0 1 0 1,         2 4 6,   2 step(s) in which the time goes back; first at line 4",
    "0 0.1 1.1 2.1 3.1,   3 4 5,   1 step(s) shorter than the period; first at line 3",
    "0 10 20 29 39,       2 3 5,   1 step(s) shorter than the period; first at line 5",
    "0 0.3 0.5 0.8 1.1,   2 4 5,   1 step(s) shorter than the period; first at line 4",
    "0 2 3 4 5,           3 4 5,   1 gap(s) longer than the period; first at line 3",
    "23:59:58 23:59:59 00:00:00 00:00:01, 2 4, 1 step(s) in which the time goes back"
  })
  void onlyAWholePeriodIsATransition(String stamps, String lines, String note) {
    try (RecordedSystem system = logs.open(log("time", stamps))) {
      assertThat(LongStream.range(0, system.size()).mapToObj(system::origin))
          .containsExactlyElementsOf(
              Arrays.stream(lines.split(" ")).map(line -> "log.csv, line " + line).toList());
      assertThat(system.notes()).singleElement().asString().contains(note.replace(';', ','));
      assertThat(LogNote.values())
          .anyMatch(known -> known.sentence().matches(system.notes().get(0)));
    }
  }

  @Test
  void doubledRowsAndGapsKeepTheRightInputs() {
    String log =
        "t,angle,rate,torque\n0,0,0,1\n1,0.1,0,\n1,0.1,0,2\n2,0.2,0,\n5,0.5,0,9\n6,0.6,0,3\n7,0.7,0,\n";
    RecordedSystem system = logs.open(log);
    assertThat(system.notes()).hasSize(3).first().asString().contains("1 of 4 logged");
    assertThat(transitions(system))
        .isDeepEqualTo(
            new double[][] {{0, 0, 1, 0.1, 0}, {0.1, 0, 2, 0.2, 0}, {0.6, 0, 3, 0.7, 0}});
    assertThatThrownBy(() -> logs.open(log.replace("0,0,0,1", "0,0,0,NaN")))
        .hasMessageContaining("log.csv, line 2: the input 'torque' is empty");
  }

  @Test
  void reportsTheGreatestJitterRoundedUp() {
    assertThat(clock(log("t", "0 0.1 0.202 0.3 0.4"))).contains(new Clock(0.1, "", 0.02));
    assertThat(clock(log("t", "0 1 2.0121 3 4"))).contains(new Clock(1, "", 0.013));
    // Each stamp is off by less than 0.002, so each step by less than 4 %.
    Random random = new Random(1);
    String stamps = stamps(2000, k -> "" + (0.1 * k + 0.004 * (random.nextDouble() - 0.5)));
    try (RecordedSystem system = logs.open(log("t", stamps))) {
      assertThat(system.size()).isEqualTo(1999);
      assertThat(system.clock().orElseThrow().period()).isEqualTo(0.1);
      assertThat(system.clock().orElseThrow().jitter()).isBetween(0.035, 0.04);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 2, 0.0333, 0.21", "4, 1, 0.25, 0.2", "128, 3, 0.0078, 0.11"})
  void roundedStampsKeepEveryStepButAMissedOne(
      int hertz, int decimals, double period, double jitter) {
    String format = "%." + decimals + "f";
    String stamps =
        stamps(400, k -> String.format(Locale.ROOT, format, (k < 200 ? k : k + 1.0) / hertz));
    try (RecordedSystem system = logs.open(log("t", stamps))) {
      assertThat(system.size()).isEqualTo(398);
      assertThat(system.clock()).contains(new Clock(period, "", jitter));
      assertThat(system.notes()).hasSize(2).last().asString().contains("rounded time stamps");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "0 0.01 0.05 0.2 0.5 1.1          | no usual period: its steps take from 0.01 to 0.6",
        "0 1 2 4 6                        | no usual period",
        "0 0.2 0.4 0.6 0.9 1.2 1.5        | no usual period",
        "0 0.1 0.3 0.4 0.6 0.7 0.9        | no usual period",
        "2 1 0 2 1 0                      | Put the oldest step first",
        "0 0 0 1 1 1 2                    | Save the time with more digits",
        "0 1 2 2 3 4 5 5 6 7 8 8 9        | Save the time with more digits",
        "7 7                              | stands still in 1 step(s) and advances in 0",
        "soon 1 2                         | line 2, column 1 ('time'): 'soon' is not a time",
        "0 1 NaN                          | line 4, column 1 ('time'): 'NaN' is not a time",
        "0 ~ 2                            | the time is empty",
        "0 1e300                          | is not a time",
        "2023-02-28 2023-02-29            | is not a time",
        "0 00:00:01                       | is not written as the times above",
        "2024-01-01T00:00Z 2024-01-01T00:01 | is not written as the times above",
        "01/01/2024 01/02/2024 01/03/2024 | whether the day or the month comes first",
        "900 1,000 1,100 1,200            | may separate thousands"
      })
  void refusesTimesThatGiveNoPeriod(String stamps, String message) {
    assertThatThrownBy(() -> logs.open(log("time", stamps)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("log.csv", message);
  }

  @Test
  void severalLogsShareOnePeriod() {
    String seconds = logs.write("s.csv", log("time (s)", "0 0.1 0.2"));
    String millis = logs.write("ms.csv", log("time (ms)", "0 100 300 400"));
    String bare = logs.write("bare.csv", log("other", "0 0"));
    try (RecordedSystem system = logs.open(Map.of("data", List.of(seconds, bare, millis)))) {
      assertThat(system.clock()).contains(new Clock(0.1, "s", 0));
      assertThat(system.origin(2)).isEqualTo("bare.csv, line 2");
      assertThat(system.origin(4)).isEqualTo("ms.csv, line 4");
      assertThat(String.join(" ", system.notes()))
          .contains("line 4 of log 3", "No clock in 1 log(s), first in log 2");
    }
    String slow = logs.write("slow.csv", log("time (s)", "0 0.2"));
    assertThatThrownBy(() -> logs.open(Map.of("data", List.of(seconds, slow))))
        .hasMessageContaining("slow.csv: its steps take 0.2 s, but the usual step");
  }

  @Test
  void columnsNameTheClockOrSetItAside() {
    String log = "tick,1,time,angle,rate,torque\n0,0,0,0,0,0\n2,3,4,0,0,0\n";
    assertThat(clock(log, "Tick")).contains(new Clock(2, "", 0));
    assertThat(clock(log, 1)).contains(new Clock(3, "", 0));
    assertThat(clock(log, 3)).contains(new Clock(4, "", 0));
    assertThat(clock(log, "none")).isEmpty();
    assertThatThrownBy(() -> clock(log, 4)).hasMessageContaining("cannot be the clock");
    assertThatThrownBy(() -> clock(log, 7)).hasMessageContaining("from 1 to 6");
    assertThatThrownBy(() -> clock(log, "tock")).hasMessageContaining("is headed 'tock'");
  }

  @Test
  void aTimeThatAdvancesBeatsOneThatDoesNot() {
    assertThat(clock("time,seconds,angle,rate,torque\n9:00:00,0,0,0,0\n9:00:00,0.1,0,0,0\n"))
        .contains(new Clock(0.1, "s", 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"time", "t", "T"})
  void aStateIsNeverTheClock(String name) {
    var section = Map.of("data", logs.write("log.csv", name + "\n0\n1\n2\n3\n1\n"));
    try (var system =
        (RecordedSystem)
            Requests.create(
                "data", List.of(variable(name, 0, 9)), List.of(), section, logs.folder())) {
      assertThat(system.clock()).isEmpty();
      assertThat(system.size()).isEqualTo(4);
    }
  }

  @Test
  void rowsOfTransitionsAreTimedOnlyByBothEndsOrByTheirLength() {
    assertThat(clock("time" + PAIRS + "5,0,0,0,0,0\nlater,0,0,0,0,0\n")).isEmpty();
    for (String log :
        List.of(
            "time (s),time_next (s)" + PAIRS + "5,7,0,0,0,0,0\n0,1,0,0,0,0,0\n1,3,0,0,0,0,0\n",
            "dt_s" + PAIRS + "2,0,0,0,0,0\n1,0,0,0,0,0\n2,0,0,0,0,0\n")) {
      try (RecordedSystem system = logs.open(log)) {
        assertThat(system.clock()).contains(new Clock(2, "s", 0));
        assertThat(system.size()).isEqualTo(2);
        assertThat(system.notes()).singleElement().asString().contains("shorter", "line 3");
      }
    }
  }

  /** Returns a log whose state moves on every row. Spaces part the stamps, and ~ is a space. */
  private static String log(String heading, String stamps) {
    String[] cells = stamps.split(" ", -1);
    return IntStream.range(0, cells.length)
        .mapToObj(row -> cells[row].replace('~', ' ') + ";0." + row % 10 + ";0;0\n")
        .collect(Collectors.joining("", heading + ";angle;rate;torque\n", ""));
  }

  private static String stamps(int count, IntFunction<String> stamp) {
    return IntStream.range(0, count).mapToObj(stamp).collect(Collectors.joining(" "));
  }

  private Optional<Clock> clock(String log) {
    try (RecordedSystem system = logs.open(log)) {
      return system.clock();
    }
  }

  private Optional<Clock> clock(String log, Object time) {
    try (RecordedSystem system =
        logs.open(Map.of("data", logs.write("log.csv", log), "columns", Map.of("time", time)))) {
      return system.clock();
    }
  }
}
