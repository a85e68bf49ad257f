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
  private record Report(
      TreeMap<Integer, double[]> answers, @Nullable RuntimeException failure, boolean distrusted)
      implements Serializable {}

  private interface Exchange {
    void run(Listener listener) throws InterruptedException;
  }

  private record AskJob(Source source, List<double[]> points, Ranges ranges)
      implements Task.Job<Report> {
    @Override
    public Report part(int number, ExecutorResources resources) throws InterruptedException {
      int start = (int) ranges.start(number);
      List<double[]> share = points.subList(start, (int) ranges.end(number));
      return report(resources, start, listener -> resources.ask(source, share, listener));
    }
  }

  @Override
  public void ask(List<double[]> points, Listener listener) {
    if (!points.isEmpty()) {
      Ranges ranges = Ranges.of(points.size(), 2L * cluster.slots());
      cluster.run(
          ranges.size(),
          new AskJob(source, new ArrayList<>(points), ranges),
          report -> relay(report, listener));
    }
  }

  @Override
  public void finish() {
    cluster.visit(
        (number, resources) -> report(resources, 0, listener -> resources.finish()),
        report -> relay(report, (question, answer) -> {}));
  }

  /** The processes end with the cluster. */
  @Override
  public void stop() {}

  /** Runs an exchange whose first question has a given number among all that were asked. */
  private static Report report(ExecutorResources resources, int first, Exchange exchange)
      throws InterruptedException {
    TreeMap<Integer, double[]> answers = new TreeMap<>();
    try {
      exchange.run((question, answer) -> answers.put(first + question, answer));
      return new Report(answers, null, resources.isDistrusted());
    } catch (BackendException | InputException thrown) {
      return new Report(answers, Failures.ofTask(thrown), resources.isDistrusted());
    }
  }

  private void relay(Report report, Listener listener) {
    report.answers.forEach(listener::answered);
    if (report.distrusted) {
      distrust.run();
    }
    if (report.failure != null) {
      throw report.failure;
    }
  }
}
