package org.levee.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.levee.internal.export.Language;
import org.levee.internal.result.Result;
import org.levee.internal.summary.Summary;
import org.levee.spi.InputException;

/** Any text gives a result or an {@link InputException}. */
class FuzzTest {
  private static final int TRIES = Integer.getInteger("fuzz.tries", 2500);
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|[-\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}");
  private static final List<String> PIECES =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "[]",
          "{}",
          "[[]]",
          ",",
          ":",
          ": ",
          "- ",
          "? ",
          "\n",
          "\n  ",
          "\t",
          "\r",
          "\"",
          "'",
          "#",
          "&a ",
          "*a",
          "<<: ",
          "!",
          "!!int ",
          "!<%",
          "|",
          ">9",
          "%",
          "---\n",
          "\\",
          "\"\\UFFFFFFFF\"",
          "\"\\ud800\"",
          "\ud800",
          "\u0085",
          "\u2028",
          "\0",
          "null",
          "true",
          "0",
          "-1",
          "1e999",
          "1e-999",
          "1e308",
          "-1e308",
          "2147483648",
          "9".repeat(30),
          "\"NaN\"",
          "\"Infinity\"",
          "\"\"",
          "\"cover\"",
          "\"refuted\"",
          "\"given\"",
          "\"open-loop\"",
          "(",
          "^",
          "/*");

  @Test
  void problemFiles() {
    String json = Samples.json(Samples.certified());
    String problem =
        json.substring(json.indexOf("\"problem\": ") + 11, json.indexOf(",\n  \"model\""));

    assertThat(accepted(Samples.PENDULUM, Samples::problem)).isBetween(1, TRIES - 1);
    assertThat(accepted(problem, text -> ProblemFile.parse(text, Path.of("p.json"), Map.of())))
        .isBetween(1, TRIES - 1);
  }

  @Test
  void certificates() {
    for (Result result :
        List.of(
            Samples.certified(),
            Samples.conditional(),
            Samples.refuted(),
            Samples.bare(Samples.open()))) {
      assertThat(accepted(Samples.json(result), FuzzTest::use)).isBetween(1, TRIES - 1);
    }
  }

  /** What was read can be written, read again, summed up and exported. */
  private static void use(String text) {
    Result result = Certificates.parse(text, "c.json");
    assertThat(Certificates.parse(Samples.json(result), "c.json")).isEqualTo(result);
    assertThat(Summary.of(result)).contains(result.verdict().label());
    if (result.solution().isPresent()) {
      assertThat(Language.C.export(result)).contains("levee_barrier");
    }
  }

  private static int accepted(String original, Consumer<String> reader) {
    SplittableRandom random = new SplittableRandom(20);
    int accepted = 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      String text = original;
      for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
        text = mutate(text, random);
      }
      try {
        reader.accept(text);
        accepted++;
      } catch (InputException refusal) {
        assertThat(refusal.place()).as(text).containsAnyOf("p.yaml", "p.json", "c.json");
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    return accepted;
  }

  private static String mutate(String text, SplittableRandom random) {
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(40));
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    Matcher token = TOKEN.matcher(text);
    return switch (random.nextInt(10)) {
      case 0 -> text.substring(0, start);
      case 1 -> text.substring(0, start) + text.substring(end);
      case 2 -> text.substring(0, end) + text.substring(start);
      case 3 -> text.substring(0, start) + piece + text.substring(start);
      default ->
          token.find(start)
              ? text.substring(0, token.start()) + piece + text.substring(token.end())
              : text;
    };
  }
}
