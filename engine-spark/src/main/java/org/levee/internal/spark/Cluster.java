package org.levee.internal.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.levee.internal.spark.Task.Executor;
import org.levee.internal.spark.Task.Job;
import org.levee.internal.spark.Task.Reply;
import org.levee.spi.BackendException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Runs jobs on the executors, and hands each part to the caller as it ends. */
final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final int MOST_VISITS = 5;
  private static final long TICK_MILLIS = 100;

  private final JavaSparkContext context;
  // The executors that have worked and are alive, whose resources may be open.
  private final Set<Executor> used = ConcurrentHashMap.newKeySet();
  private final Set<String> lost = ConcurrentHashMap.newKeySet();
  private boolean failed;

  Cluster(JavaSparkContext context) {
    this.context = context;
    try {
      context.sc().setInterruptOnCancel(true);
      context
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                  lost.add(removed.executorId());
                }
              });
    } catch (RuntimeException failure) {
      BackendException refusal = refusal(failure);
      context.close();
      throw refusal;
    }
  }

  /** Returns how many tasks can run at once. */
  int slots() {
    try {
      return context.defaultParallelism();
    } catch (IllegalStateException stopped) {
      throw refusal(stopped);
    }
  }

  /** Runs the parts of a job wherever there is room, and stops at the first that fails. */
  <R extends Serializable> void run(int parts, Job<R> job, Consumer<R> listener) {
    submit(
        IntStream.range(0, parts).mapToObj(part -> List.<String>of()).toList(),
        job,
        reply -> listener.accept(reply.orThrow()));
  }

  /** Runs a job at least once on each living executor that has worked. */
  <R extends Serializable> void visit(Job<R> job, Consumer<R> listener) {
    Set<Executor> waiting = ConcurrentHashMap.newKeySet();
    waiting.addAll(used);
    for (int round = 0; ; round++) {
      waiting.removeIf(executor -> lost.contains(executor.id()));
      if (waiting.isEmpty()) {
        return;
      }
      if (round == MOST_VISITS) {
        LOG.warn("Spark ran no closing task on {}", waiting);
        return;
      }
      // A place is only a wish, so the replies tell who was reached.
      submit(
          waiting.stream().map(executor -> List.of(executor.location())).toList(),
          job,
          reply -> {
            waiting.remove(reply.executor());
            listener.accept(reply.orThrow());
          });
    }
  }

  /** Closes the executors' resources, and gives the executors back. */
  @Override
  public void close() {
    // The plugin would close them too, but Spark only logs its failures.
    try (context) {
      if (context.isLocal() && !context.sc().isStopped()) {
        ResourcePlugin.resources().close();
      } else if (!failed) {
        // After a failure there may be no free slot. The plugin then closes what is open.
        visit(Cluster::closeResources, closed -> {});
      }
    }
  }

  private static Boolean closeResources(int part, ExecutorResources resources) {
    resources.close();
    return true;
  }

  private <R extends Serializable> void submit(
      List<List<String>> places, Job<R> job, Consumer<Reply<R>> listener) {
    BlockingQueue<Reply<R>> replies = new LinkedBlockingQueue<>();
    SimpleFutureAction<BoxedUnit> action = start(places, job, replies);
    int due = places.size();
    try {
      while (due > 0) {
        Reply<R> reply = replies.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
        if (reply != null) {
          used.add(reply.executor());
          listener.accept(reply);
          due--;
        } else if (action.isCompleted() && action.value().get().isFailure()) {
          throw Failures.ofSpark("Spark gave up", action.value().get().failed().get());
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new BackendException("Levee was interrupted.", interrupted);
    } finally {
      if (due > 0) {
        failed = true;
        action.cancel();
      }
    }
  }

  private <R extends Serializable> SimpleFutureAction<BoxedUnit> start(
      List<List<String>> places, Job<R> job, BlockingQueue<Reply<R>> replies) {
    List<Integer> parts = IntStream.range(0, places.size()).boxed().toList();
    try {
      List<Tuple2<Integer, Seq<String>>> placed =
          parts.stream().map(part -> new Tuple2<>(part, sequence(places.get(part)))).toList();
      SparkContext spark = context.sc();
      return spark.submitJob(
          spark.makeRDD(sequence(placed), ClassTag.<Integer>apply(Integer.class)),
          new Task<>(job),
          sequence(List.<Object>copyOf(parts)),
          (part, reply) -> {
            replies.add(reply);
            return BoxedUnit.UNIT;
          },
          () -> BoxedUnit.UNIT);
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      throw refusal(failure);
    }
  }

  /** A context that has lost its master stops itself, and then says only that it has stopped. */
  private BackendException refusal(Exception failure) {
    failed = true;
    return context.sc().isStopped()
        ? new BackendException(
            "Spark has stopped: its master "
                + context.master()
                + " cannot be reached, or has ended the run. Check the address, and the master's log.",
            failure)
        : Failures.ofSpark("Spark took no work", failure);
  }

  private static <T> Seq<T> sequence(List<T> items) {
    return CollectionConverters.asScala(items).toList();
  }
}
