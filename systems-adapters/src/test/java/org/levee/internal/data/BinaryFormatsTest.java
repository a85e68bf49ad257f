package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.variable;
import static org.levee.internal.data.BinaryFiles.integers;
import static org.levee.internal.data.BinaryFiles.part;
import static org.levee.internal.data.BinaryFiles.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/** The expected values are those typed into make.py and make.m, which wrote the fixtures. */
class BinaryFormatsTest {
  private static final double[][] TRANSITIONS = {
    {0.5, 1, -3, 0.25, -1}, {0.25, -1, 4, -0.125, 0}, {-0.125, 0, 5, 1.0 / 3, 2}
  };

  @TempDir Path folder;
  private Logs logs;
  private BinaryFiles files;

  @BeforeEach
  void useTheFolder() {
    logs = new Logs(folder);
    files = new BinaryFiles(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "records.npy, ''",
    "vectors.npz, ''",
    "dates.npz, s",
    "durations.npz, s",
    "scipy.mat, ''",
    "vectors.mat, ''",
    "struct.mat, ''",
    "samples.mat, ''",
    "two-runs.mat#second, ''",
    "titled.xlsx, s",
    "titled.xlsx#Log, s",
    "formulas.xlsx, s"
  })
  void namedSignalsAreColumnsWithTheirClock(String name, String unit) throws IOException {
    RecordedSystem log = logs.open(Map.of("data", files.copy(name)));

    assertThat(log.clock().orElseThrow().period()).isEqualTo(0.5);
    assertThat(log.clock().orElseThrow().unit()).isEqualTo(unit);
    assertThat(Logs.transitions(log)).isDeepEqualTo(TRANSITIONS);
  }

  @ParameterizedTest
  @CsvSource({
    "matrix.npy, 1, 2, 3",
    "fortran-big-endian.npy, 1, 2, 3",
    "states.npz, x_1, x2, torque",
    "states.npz, 1, 2, torque",
    "transitions.npz, obs_1, obs_2, action",
    "two-runs.mat, second.angle, rate, torque",
    "titled.xlsx, 3, 4, 5"
  })
  void columnsGoByNameOrNumber(String name, String angle, String rate, String torque)
      throws IOException {
    Map<String, String> columns = Map.of("angle", angle, "rate", rate, "torque", torque);

    assertThat(Logs.transitions(logs.open(Map.of("data", files.copy(name), "columns", columns))))
        .isDeepEqualTo(TRANSITIONS);
  }

  @Test
  void theContentTellsTheFormat() throws IOException {
    String name = files.write("log #1.csv", BinaryFiles.fixture("titled.xlsx"));

    assertThat(Logs.transitions(logs.open(Map.of("data", name)))).isDeepEqualTo(TRANSITIONS);
  }

  @Test
  void theThreeFilesMayBeVariablesOrArrays() throws IOException {
    String inputs = files.write("u.npy", BinaryFiles.npy("|i1", "(3,)", "fd 04 05"));
    for (String second : List.of("three.mat#U0", inputs)) {
      Map<String, String> data =
          Map.of("states", files.copy("three.mat#X0"), "inputs", second, "next", "three.mat#X1");

      assertThat(Logs.transitions(logs.open(Map.of("data", data)))).isDeepEqualTo(TRANSITIONS);
    }
  }

  @Test
  void aWideMatrixHasOneVariableARowUnlessItsShapeLeavesDoubt() throws IOException {
    String wide =
        files.write("wide.npy", BinaryFiles.npy("|u1", "(2, 8)", "0102030405060708".repeat(2)));
    String square = files.write("square.npy", BinaryFiles.npy("|u1", "(4, 4)", "01".repeat(16)));

    assertThat(oneState(wide))
        .isDeepEqualTo(
            IntStream.range(1, 8).mapToObj(k -> new double[] {k, k + 1}).toArray(double[][]::new));
    assertThatThrownBy(() -> oneState(square)).hasMessageContaining("may be samples or variables");
  }

  // The bytes are from IEEE 754 and two's complement. A single is widened, and not rounded to 0.1.
  @ParameterizedTest
  @CsvSource({
    "|b1, 00 01, 0, 1",
    "|u1, ff 01, 255, 1",
    "<i2, feff 0001, -2, 256",
    ">u2, fffe 0100, 65534, 256",
    "<u4, ffffffff 01000000, 4294967295, 1",
    ">i8, fffffffffffffffe 0000000100000000, -2, 4294967296",
    "<u8, 0000000000000080 0100000000000000, 9223372036854775808, 1",
    ">f2, c100 0001, -2.5, 5.9604644775390625e-8",
    ">f4, 3dcccccd bf800000, 0.100000001490116119384765625, -1"
  })
  void everyTypeOfNumberIsExact(String type, String bytes, double first, double second)
      throws IOException {
    assertThat(oneState(files.write("x.npy", BinaryFiles.npy(type, "(2,)", bytes))))
        .isDeepEqualTo(new double[][] {{first, second}});
  }

  // MATLAB stores doubles that are small whole numbers as bytes, and the contents of a table apart.
  @Test
  void aTableObjectIsNoObstacleUnlessItIsNeeded() throws IOException {
    byte[] table = part(14, part(6, integers(17, 0)), text("T"), text("MCOS"), text("table"));
    byte[] vector =
        part(
            14,
            part(6, integers(6, 0)),
            part(5, integers(1, 2)),
            text("x"),
            part(2, new byte[] {(byte) 200, 7}));

    assertThat(oneState(files.write("both.mat", BinaryFiles.mat(table, vector))))
        .isDeepEqualTo(new double[][] {{200, 7}});
    assertThatThrownBy(() -> oneState(files.write("table.mat", BinaryFiles.mat(table))))
        .hasMessageContainingAll("'T' is a MATLAB table object", "table2struct");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          scipy.mat | sparse | 'sparse' is a sparse matrix. Convert it with full.
          scipy.mat | waves | 'waves' is complex
          scipy.mat | short | 'short' has 2 values, but 'angle' has 4
          scipy.mat | speed | no vector is called 'speed'; the file has 'time', 'angle'
          scipy.mat#log | rate | there is no variable 'log'
          vectors.npz | notes | pickled Python objects, which are never loaded
          vectors.npz | period | 'period' is a single number
          two-runs.mat | rate | Name one after the file, as in "two-runs.mat#first"
          version-4.mat | rate | version 4, which Levee does not read. Save it again with
          titled.xlsx#Data | rate | there is no sheet 'Data'. The file has 'Sheet', 'Log'.
          titled.xlsx | speed | sheet 'Log', row 3: no column is headed 'speed'
          titled.xlsx | remark | sheet 'Log', cell F4 ('remark'): the cell is empty
          formulas.xlsx | uncalculated | cell E2 ('uncalculated'): '=formula with no saved value'
          """)
  void whatTheProblemNeedsButCannotUseIsNamed(String name, String rate, String message)
      throws IOException {
    Map<String, ?> section = Map.of("data", files.copy(name), "columns", Map.of("rate", rate));

    assertThatThrownBy(() -> logs.open(section))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMissingValueIsPlacedByItsRow() throws IOException {
    byte[] values = ByteBuffer.allocate(24).putDouble(1).putDouble(2).putDouble(Double.NaN).array();
    byte[] vector =
        part(14, part(6, integers(6, 0)), part(5, integers(3, 1)), text("x"), part(9, values));

    assertThatThrownBy(() -> oneState(files.write("x.mat", BinaryFiles.mat(vector))))
        .hasMessageContainingAll("x.mat, row 3", "'NaN' is not a finite number");
  }

  @Test
  void twoSheetsWithTheColumnsAreRefused() throws IOException {
    byte[] book =
        BinaryFiles.edited(
            "titled.xlsx", "xl/_rels/workbook.xml.rels", xml -> xml.replace("sheet1", "sheet2"));

    assertThatThrownBy(() -> logs.open(Map.of("data", files.write("two.xlsx", book))))
        .hasMessageContainingAll("the sheets 'Sheet', 'Log' all have", "\"two.xlsx#Sheet\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t=\"e\"><v>#DIV/0!</v>", "t=\"e\"><f>1/0</f><v>#DIV/0!</v>"})
  void anErrorCellIsPlaced(String cell) throws IOException {
    byte[] book =
        BinaryFiles.edited(
            "titled.xlsx",
            "xl/worksheets/sheet2.xml",
            xml -> xml.replace("t=\"n\"><v>0.25</v>", cell));

    assertThatThrownBy(() -> logs.open(Map.of("data", files.write("log.xlsx", book))))
        .hasMessageContaining("sheet 'Log', cell C5 ('angle'): '#DIV/0!' is not a finite number");
  }

  private double[][] oneState(String name) {
    Map<String, ?> section = Map.of("data", name, "columns", Map.of("x", 1));
    return Logs.transitions(
        (RecordedSystem)
            Requests.create(
                "data", List.of(variable("x", -1e20, 1e20)), List.of(), section, folder),
        1,
        0);
  }
}
