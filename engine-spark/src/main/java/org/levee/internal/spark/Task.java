package org.levee.internal.spark;

import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;

/** Does one part of a job on an executor. A partition holds just the number of its part. */
record Task<R extends Serializable>(Task.Job<R> job)
    implements Function1<Iterator<Integer>, Task.Reply<R>>, Serializable {
  /** Work in numbered parts, each of which may be done again if its executor is lost. */
  interface Job<R extends Serializable> extends Serializable {
    R part(int number, ExecutorResources resources) throws InterruptedException;
  }

  /** A process of the cluster. */
  record Executor(String host, String id) implements Serializable {
    /** Returns the form in which Spark takes a wish for a place. */
    String location() {
      return "executor_" + host + "_" + id;
    }
  }

  /** A value or a failure, and where it came from. */
  record Reply<R extends Serializable>(
      Executor executor, @Nullable R value, @Nullable RuntimeException failure)
      implements Serializable {
    R orThrow() {
      if (failure != null) {
        throw failure;
      }
      return Objects.requireNonNull(value);
    }
  }

  @Override
  public Reply<R> apply(Iterator<Integer> partition) {
    int number = partition.next();
    SparkEnv here = SparkEnv.get();
    Executor executor =
        new Executor(here.blockManager().blockManagerId().host(), here.executorId());
    ExecutorResources resources = ResourcePlugin.resources();
    try {
      return new Reply<>(executor, job.part(number, resources), null);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the task was cancelled", interrupted);
    } catch (RuntimeException | LinkageError thrown) {
      return new Reply<>(executor, null, Failures.ofTask(thrown));
    }
  }
}
