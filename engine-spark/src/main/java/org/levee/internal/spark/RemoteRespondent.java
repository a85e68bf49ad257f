package org.levee.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.levee.internal.sampling.Respondent;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;

/** Shares questions among a simulator's processes on the executors. */
record RemoteRespondent(Cluster cluster, Respondent.Source source, Runnable distrust)
    implements Respondent {
  /** What a task heard. Answers from before a failure still belong in the journal. */
  private static final class Hearing implements Serializable {
    private static final long serialVersionUID = 1;

    final TreeMap<Integer, double[]> answers = new TreeMap<>();
    @Nullable Failure failure;
    boolean distrusted;
  }

  private interface Talk {
    void hold(Listener listener) throws InterruptedException;
  }

  private record Asking(Source source, List<double[]> points, Ranges ranges)
      implements Task.Job<Hearing> {
    @Override
    public Hearing part(int number, ExecutorResources resources) throws InterruptedException {
      int start = (int) ranges.start(number);
      List<double[]> share = points.subList(start, (int) ranges.end(number));
      return hear(
          resources,
          listener ->
              resources.ask(
                  source,
                  share,
                  (question, answer) -> listener.answered(start + question, answer)));
    }
  }

  @Override
  public void ask(List<double[]> points, Listener listener) {
    if (!points.isEmpty()) {
      Ranges ranges = Ranges.of(points.size(), 2L * cluster.slots());
      cluster.run(
          ranges.size(),
          new Asking(source, new ArrayList<>(points), ranges),
          hearing -> relay(hearing, listener));
    }
  }

  @Override
  public void finish() {
    cluster.visit(
        (number, resources) -> hear(resources, listener -> resources.finish()),
        hearing -> relay(hearing, (question, answer) -> {}));
  }

  /** The processes end with the cluster. */
  @Override
  public void stop() {}

  private static Hearing hear(ExecutorResources resources, Talk talk) throws InterruptedException {
    Hearing hearing = new Hearing();
    try {
      talk.hold(hearing.answers::put);
    } catch (BackendException | InputException thrown) {
      hearing.failure = Failure.of(thrown);
    }
    hearing.distrusted = resources.isDistrusted();
    return hearing;
  }

  private void relay(Hearing hearing, Listener listener) {
    hearing.answers.forEach(listener::answered);
    if (hearing.distrusted) {
      distrust.run();
    }
    if (hearing.failure != null) {
      throw hearing.failure.exception();
    }
  }
}
