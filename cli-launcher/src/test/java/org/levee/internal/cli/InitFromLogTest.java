package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.cli.Outcome.levee;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.spi.Interval;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** {@code init} with a log. The expected ranges are worked out from the rows by hand. */
class InitFromLogTest {
  private static final int ROWS = 20;

  @TempDir Path folder;

  /** A printed problem, as it loads, and the transitions that its log then gives. */
  private record Draft(String text, Problem problem, long transitions) {}

  @Test
  void rangesAreRoundedOutwardAndOtherColumnsExplained() throws IOException {
    Draft draft =
        draft(
            "Rig 3\ntime (s);Level (m);Pump;mode;gain\ns;m;%;;\n",
            k -> "%d,5;%d,23;%d;auto;2".formatted(k, 1 + k * k % 7, 10 * (k / 5)));

    assertThat(draft.problem.states()).containsExactly(variable("Level", 1.2, 5.3));
    assertThat(draft.problem.inputs()).containsExactly(variable("Pump", 0, 30));
    assertThat(draft.transitions).isEqualTo(ROWS - 1);
    assertThat(draft.text)
        .contains("GUESS", "levee fit", "levee synth", "period of 1 s", "Level: [2.8, 3.6]")
        .contains("\"mode\" is left out: it holds text", "\"gain\" is left out: it is constant");
  }

  @Test
  void runsCountersAndFlagsAreNoStates() throws IOException {
    Draft draft =
        draft(
            "episode,step,a,b,reward,done\n",
            k ->
                "%d,%d,%d,%d,%d,%d"
                    .formatted(k / 10, k % 10, k * k, k / 5 % 2, -k, k % 10 == 9 ? 1 : 0));

    assertThat(draft.problem.names()).containsExactly("a", "b");
    assertThat(draft.text).contains("it is held in steps");
    assertThat(draft.transitions).isEqualTo(ROWS - 2);
  }

  @Test
  void nextStatesArePairedAndWidenTheRange() throws IOException {
    Draft draft = draft("q,w(k),w(k+1)\n", k -> k % 3 + "," + k + "," + (k + 2));

    assertThat(draft.problem.states()).containsExactly(variable("w", 0, 21));
    assertThat(draft.problem.inputs()).containsExactly(variable("q", 0, 2));
    assertThat(draft.transitions).isEqualTo(ROWS);
  }

  @Test
  void withNoHeaderColumnsGoByNumber() throws IOException {
    Draft draft = draft("", k -> k * 0.25 + " " + (k < 10 ? 0 : 5) + " " + k * k);

    assertThat(draft.text).contains("time: 1\n", "input2: 2\n", "state3: 3\n", "period of 0.25");
    assertThat(draft.transitions).isEqualTo(ROWS - 1);
  }

  @Test
  void signalsOnAlternateRowsAreResampled() throws IOException {
    Draft draft =
        draft("t,x,u\n", k -> k % 2 == 0 ? k + "," + k * k + "," : k - 0.99 + ",," + k % 3);

    assertThat(draft.text).contains("resample: auto");
    assertThat(draft.transitions).isEqualTo(ROWS / 2 - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a: {b}",
        "\"say \"\"no\"\" \\ # &x *y\"",
        "\"two\nlines\"",
        "null",
        "none",
        "no",
        "where",
        "run time left",
        "1st",
        "温度 θ\u00a0(°C)",
        "a\u2028b\u0085c",
        "level"
      })
  void anyHeadingStaysText(String heading) throws IOException {
    Draft draft = draft("level," + heading + ",u\n", k -> k * k + "," + k * k * k + "," + k % 2);

    assertThat(draft.problem.states())
        .extracting(Variable::range)
        .containsExactly(new Interval(0, 370), new Interval(0, 6900));
    assertThat(draft.transitions).isEqualTo(ROWS - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"matrix.npy", "transitions.npz", "two-runs.mat", "titled.xlsx"})
  void binaryLogsServeToo(String name) throws IOException {
    Path fixture = Path.of("../systems-adapters/src/test/resources/binary", name);
    Draft draft = draft(Files.copy(fixture, folder.resolve(name)));

    assertThat(draft.problem.names()).hasSize(3);
    assertThat(draft.transitions).isEqualTo(3);
  }

  @Test
  void aFaultOfTheLogHeadsTheProblem() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "x;u\n1.000,5;1\n2.000,5;0\n3,5;1\n");

    assertThat(levee("init", log).expect(0).replace("\n#", ""))
        .contains("MEND FIRST", "line 2, column 1", "thousands separator");
  }

  @Test
  void whatIsNoLogIsRefused() throws IOException {
    levee("init", "nowhere.csv").expectError(2, "there is no file 'nowhere.csv'");
    levee("init", folder).expectError(2, "a folder");
    levee("init", Files.writeString(folder.resolve("a.txt"), "Only\nwords\n"))
        .expectError(2, "no rows of numbers");
    levee("init", Files.writeString(folder.resolve("b.csv"), "t,x\n0,1\n1,1\n"))
        .expectError(2, "no column of numbers varies");
  }

  private static Variable variable(String name, double lower, double upper) {
    return new Variable(name, new Interval(lower, upper));
  }

  private Draft draft(String header, IntFunction<String> row) throws IOException {
    String rows = IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n"));
    return draft(Files.writeString(folder.resolve("my log #1.csv"), header + rows));
  }

  private Draft draft(Path log) throws IOException {
    String text = levee("init", log).expect(0);
    Catalogue catalogue = new Catalogue(getClass().getClassLoader());
    Path saved = Files.writeString(folder.resolve("problem.yaml"), text);
    Problem problem = ProblemFile.read(saved, Map.of(), catalogue).problem();
    SystemRequest request =
        new SystemRequest(
            problem.states(), problem.inputs(), problem.system().parameters(), folder);
    List<SystemFactory> factories = catalogue.all(SystemFactory.class);
    SystemFactory data =
        factories.stream().filter(factory -> factory.name().equals("data")).findAny().orElseThrow();
    try (RecordedSystem system = (RecordedSystem) data.create(request)) {
      assertThat(text).doesNotContain("MEND FIRST");
      return new Draft(text, problem, system.size());
    }
  }
}
