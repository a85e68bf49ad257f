package org.levee.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.levee.internal.data.Logs.transitions;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/** The same two transitions, saved in every way, in both layouts that have a header. */
class SavedFormsTest {
  private static final String TRANSITIONS =
      "angle,rate,torque,angle_next,rate_next\n0.5,-1.25,3,0.25,1.5e-3\n0.25,1.5e-3,-2.5,0.125,2\n";
  private static final String TIME_STEPS =
      "angle,rate,torque\n0.5,-1.25,3\n0.25,1.5e-3,-2.5\n0.125,2,0\n";
  private static final double[][] EXPECTED = {
    {0.5, -1.25, 3, 0.25, 0.0015}, {0.25, 0.0015, -2.5, 0.125, 2}
  };

  @TempDir Path folder;

  static Stream<Named<UnaryOperator<String>>> forms() {
    return Stream.of(
        named("clean", text -> text),
        named("Windows line ends", text -> text.replace("\n", "\r\n")),
        named("old Mac line ends", text -> text.replace("\n", "\r")),
        named("doubled returns", text -> text.replace("\n", "\r\r\n")),
        named("no last line end", String::strip),
        named("DOS end mark", text -> text + "\032"),
        named("semicolons", text -> text.replace(',', ';')),
        named("decimal commas", text -> text.replace(',', ';').replace('.', ',')),
        named("tabs", text -> text.replace(',', '\t')),
        named("tabs and decimal commas", text -> text.replace(',', '\t').replace('.', ',')),
        named("bars", text -> text.replace(',', '|')),
        named("aligned by spaces", text -> text.replace(",", "   ").indent(2)),
        named("padded", text -> text.replace(",", "\u00A0, ")),
        named("quoted", SavedFormsTest::quoted),
        named("quoted and padded", text -> quoted(text).replace(",", " , ")),
        named("quoted decimal commas", text -> quoted(text).replace('.', ',')),
        named("separator hint", text -> "sep=;\n" + text.replace(',', ';')),
        named("titles", text -> "\"Rig\" 3: angle rate torque\nDate:,2024-01-02,,\n\n" + text),
        named("header as a comment", text -> "# " + text),
        named("NumPy's default", text -> "# " + text.replace(',', ' ')),
        named("units", text -> text.replaceFirst("\n", "\nrad,1/s,N m,,\n")),
        named("no units", text -> text.replaceFirst("\n", "\n-,1,-,-,-\n")),
        named("blank rows", text -> "\n" + text.replace("\n", "\n\n,,\n  \n")),
        named("comments", text -> text.replace("\n", "\n# checked, twice\n")),
        named("upper case", text -> text.toUpperCase(Locale.ROOT).replace('_', ' ')),
        named("trailing separators", text -> text.replace("\n", ",\n")),
        named("index column", text -> "," + text.replaceAll("\n(?=.)", "\n7,")),
        named("notes", text -> text.replace("\n", ",\"a, \"\"b\"\";\nc\"\n")),
        named("typeset minus", text -> text.replace('-', '−')),
        named("Fortran exponents", text -> text.replace("e-3", "D-03")),
        named("columns reordered", text -> text.replaceAll("(?m)^([^,]+),(.*)$", "$2,$1")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsAsTheCleanFile(UnaryOperator<String> form) {
    for (String clean : List.of(TRANSITIONS, TIME_STEPS)) {
      RecordedSystem system = new Logs(folder).open(form.apply(clean));
      assertThat(system.notes()).isEmpty();
      assertThat(transitions(system)).isDeepEqualTo(EXPECTED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsEveryEncoding(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + TIME_STEPS.replace("angle", "Écart (°)");
    Files.writeString(folder.resolve("log.csv"), text, Charset.forName(charset));
    var section = Map.of("data", "log.csv", "columns", Map.of("angle", "écart (°)"));
    assertThat(transitions(new Logs(folder).open(section))).isDeepEqualTo(EXPECTED);
  }

  @Test
  void anyDamageGivesFiniteRowsOrAnInputError() {
    Random random = new Random(3);
    String debris = ",,;\t \"\"\n\n\r.-e#%01x\0é\uFEFF";
    Logs logs = new Logs(folder);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      String clean = List.of(TRANSITIONS, TIME_STEPS, "0.5,1\n0.25,1\n0,0\n").get(trial % 3);
      StringBuilder text = new StringBuilder(clean);
      for (int edit = random.nextInt(4); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(debris.charAt(random.nextInt(debris.length()))));
      }
      String name = logs.write("log.csv", text.toString());
      Object data =
          trial % 3 < 2
              ? name
              : Map.of("states", name, "inputs", logs.write("u", "1\n2\n3"), "next", name);
      try {
        assertThat(
                Arrays.stream(transitions(logs.open(Map.of("data", data))))
                    .flatMapToDouble(Arrays::stream))
            .isNotEmpty()
            .allMatch(Double::isFinite);
      } catch (InputException clear) {
        assertThat(clear.place()).containsAnyOf("log.csv", "system.data");
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 590);
  }

  private static String quoted(String text) {
    return text.replaceAll("[^,\n]+", "\"$0\"");
  }
}
