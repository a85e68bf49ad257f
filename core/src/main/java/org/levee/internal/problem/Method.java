package org.levee.internal.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.Settings;

/** The {@code method} section. An empty field is Levee's to choose. */
public record Method(
    Formulation formulation,
    Optional<String> bound,
    Optional<String> solver,
    Optional<String> basis,
    double confidence,
    long seed,
    Optional<Integer> barrierDegree,
    Optional<Integer> controllerDegree,
    Optional<Long> samples,
    Optional<Long> validationSamples,
    Optional<Long> maxCalls,
    Optional<Double> barrierNorm,
    Optional<Double> controllerNorm,
    Optional<Double> constraintLipschitz,
    Optional<Double> timeLimit,
    Optional<Integer> threads,
    Optional<String> engine,
    Optional<String> master) {
  /** The name by which {@code bound} asks for the cover. */
  public static final String COVER = "cover";

  /**
   * The keys that say where and how long to compute. They change no finished result, so a
   * certificate omits them.
   */
  public static final List<String> MACHINE_KEYS =
      List.of("time-limit", "threads", "engine", "master");

  /** Every key of the section; each is also an option. */
  public static final List<String> KEYS =
      List.of(
          "formulation",
          "bound",
          "solver",
          "basis",
          "confidence",
          "seed",
          "barrier-degree",
          "controller-degree",
          "samples",
          "validation-samples",
          "max-calls",
          "barrier-norm",
          "controller-norm",
          "constraint-lipschitz",
          "time-limit",
          "threads",
          "engine",
          "master");

  /** The highest degree of a barrier or a controller. */
  public static final int MOST_DEGREE = 12;

  /** The most samples in one stream. */
  public static final long MOST_SAMPLES = 1_000_000_000_000_000L;

  static Method read(Settings section) {
    section.allowOnly(KEYS);
    return new Method(
        section.find("formulation").map(Method::formulation).orElse(Formulation.CLOSED_LOOP),
        section.find("bound").map(Settings::text),
        section.find("solver").map(Settings::text),
        section.find("basis").map(Settings::text),
        section.find("confidence").map(Method::confidence).orElse(0.95),
        section
            .find("seed")
            .map(seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(1L),
        section.find("barrier-degree").map(degree -> (int) degree.wholeNumber(1, MOST_DEGREE)),
        section.find("controller-degree").map(degree -> (int) degree.wholeNumber(0, MOST_DEGREE)),
        section.find("samples").map(count -> count.wholeNumber(1, MOST_SAMPLES)),
        section.find("validation-samples").map(count -> count.wholeNumber(0, MOST_SAMPLES)),
        section.find("max-calls").map(count -> count.wholeNumber(1, Long.MAX_VALUE)),
        section.find("barrier-norm").map(Method::positive),
        section.find("controller-norm").map(Method::positive),
        section.find("constraint-lipschitz").map(Method::positive),
        section.find("time-limit").map(Method::positive),
        section.find("threads").map(count -> (int) count.wholeNumber(1, 1024)),
        section.find("engine").map(Settings::text),
        section.find("master").map(Settings::text));
  }

  /** Returns β = 1 − confidence, subtracted in decimal so that 0.95 gives 0.05. */
  public double beta() {
    return BigDecimal.ONE.subtract(BigDecimal.valueOf(confidence)).doubleValue();
  }

  private static Formulation formulation(Settings value) {
    List<String> labels = Arrays.stream(Formulation.values()).map(Formulation::label).toList();
    return Arrays.stream(Formulation.values())
        .filter(known -> known.label().equals(value.text()))
        .findFirst()
        .orElseThrow(
            () ->
                value.error(
                    "unknown formulation " + value, Spelling.suggest(value.text(), labels)));
  }

  private static double confidence(Settings value) {
    double confidence = value.number();
    if (1 - confidence < 1 && confidence < 1) {
      return confidence;
    }
    throw value.error(
        "the confidence " + value.text() + " is not strictly between 0 and 1",
        confidence > 1 && confidence < 100
            ? "Write it as a fraction: " + Figures.rounded(confidence / 100, 12) + "."
            : "Write a fraction such as 0.95. For confidence 1, use the bound 'cover'.");
  }

  private static double positive(Settings value) {
    if (value.number() <= 0) {
      throw value.error(
          value.text() + " is not positive", "Write a number above 0, or leave it out.");
    }
    return value.number();
  }
}
