package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.internal.sampling.LogRuns;
import org.levee.spi.RecordedSystem;

/** The expected values are read off the rows of each log. */
class RunsTest {
  private Logs logs;

  @BeforeEach
  void placeLogs(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @Test
  void aRunEndsAtItsNameAGapAndARowOutOfRange() {
    String log =
        """
        run,t,angle,rate,torque
        A,0,0,0,0
        A,1,0,0,1
        A,2,0,0,2
        B,0,0,0,3
        B,1,0,0,9
        B,2,0,0,4
        B,3,0,0,5
        B,4,0,0,0
        B,9,0,0,1
        B,10,0,0,2
        """;
    assertThat(continuations(logs.open(log)))
        .containsExactly(false, true, false, false, true, false);
  }

  @Test
  void aTransitionContinuesTheOneThatEndsAtItsStartInTheSameFile() {
    String header = "angle,rate,torque,angle_next,rate_next\n";
    String first = logs.write("a.csv", header + "0,0,1,0.1,0\n0.1,0,1,0.2,0\n0.3,0,1,0.4,0\n");
    String second = logs.write("b.csv", header + "0.4,0,1,0.5,0\n0.5,0,9,0.5,0\n0.5,0,1,0.6,0\n");
    assertThat(continuations(logs.open(Map.of("data", List.of(first, second)))))
        .containsExactly(false, true, false, false, false);
  }

  @Test
  void saysHowAFileWasRead() {
    String log = logs.write("log.csv", "0,0,0,1\n1,0.1,0,2\n2,0.2,0,3\n");
    var columns = Map.of("time", 1, "angle", 2, "rate", 3, "torque", 4);
    try (RecordedSystem system = logs.open(Map.of("data", log, "columns", columns))) {
      assertThat(((LogRuns) system).layouts())
          .containsExactly("log.csv: one time step a row, with no header; clock in column 1");
    }
  }

  private static List<Boolean> continuations(RecordedSystem system) {
    try (system) {
      return LongStream.range(0, system.size()).mapToObj(((LogRuns) system)::continues).toList();
    }
  }
}
