package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Each run that a limit ends here would otherwise take hours, or never end. */
@Timeout(300)
class TimeLimitTest {
  private static final String ROOM = Bench.example("room");

  @ParameterizedTest
  @ValueSource(strings = {"room-paper-plugin", "pendulum"})
  void aRunThatEndsInTimeIsTheSame(String example) {
    Bench bench = new Bench();

    assertThat(Bench.json(bench.solve(Bench.example(example), "time-limit", "3600")))
        .isEqualTo(Bench.json(bench.solve(Bench.example(example))));
  }

  @Test
  void samplingEndsWithTheCandidateAndTheCallsThatWereMade() {
    Result result = new Bench().solve(ROOM, "samples", "10000000000000", "time-limit", "4");

    assertStopped(result.verdict());
    assertThat(result.solution()).isPresent();
    assertThat(result.simulatorCalls()).isLessThan(1_000_000_000_000L);
    assertThat(Bench.json(Certificates.parse(Bench.json(result), "saved.json")))
        .isEqualTo(Bench.json(result));
  }

  @Test
  void everyJobEndsThoughTheSystemNeverAnswersOrNeverOpens() {
    for (boolean opens : new boolean[] {true, false}) {
      Bench bench = new Bench(new Silent(opens));
      Problem problem =
          Bench.problem(Bench.withSystem(ROOM, "{plugin: silent}"), "time-limit", "0.1");

      assertStopped(bench.workbench().synth(problem, Bench.PROBLEMS).verdict());
      assertStopped(bench.workbench().plan(problem, Bench.PROBLEMS).obstacle().orElseThrow());
      assertThat(bench.workbench().compare(problem, Bench.PROBLEMS))
          .hasSize(5)
          .allSatisfy(row -> assertStopped(row.verdict()));
    }
  }

  @Test
  void aFitRefusesIt() {
    assertThatThrownBy(
            () ->
                new Bench()
                    .workbench()
                    .fit(Bench.problem(ROOM, "time-limit", "5"), Bench.PROBLEMS, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("time-limit");
  }

  private static void assertStopped(Verdict verdict) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Inconclusive.class, open -> assertThat(open.reason()).contains("time limit"));
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  /** Waits for ever, and swallows each interrupt. */
  private record Silent(boolean opens) implements SystemFactory, DynamicalSystem {
    @Override
    public String name() {
      return "silent";
    }

    @Override
    public String description() {
      return "A system that never answers";
    }

    @Override
    public DynamicalSystem create(SystemRequest request) {
      if (!opens) {
        throw new IllegalStateException(await());
      }
      return this;
    }

    @Override
    public double[] step(double[] state, double[] input) {
      await();
      return state;
    }

    private static String await() {
      try {
        new CountDownLatch(1).await();
        return "woken";
      } catch (InterruptedException swallowed) {
        return "interrupted";
      }
    }
  }
}
