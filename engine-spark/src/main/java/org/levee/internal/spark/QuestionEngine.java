package org.levee.internal.spark;

import java.io.Serializable;
import java.util.function.LongConsumer;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.Pass;
import org.levee.internal.sampling.RememberingSystem;

/**
 * Keeps the passes and the answers on the driver, and sends only new questions to the executors.
 * Passes come back to the same samples, and no executor knows what the others were asked.
 */
record QuestionEngine(RememberingSystem system, Engine driver, Cluster cluster) implements Engine {
  QuestionEngine {
    system.reroute((source, distrust) -> new RemoteRespondent(cluster, source, distrust));
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, long count, LongConsumer done) {
    return driver.run(pass, count, done);
  }

  @Override
  public void close() {
    try (cluster;
        driver) {
      // The last check of the simulator's processes needs the cluster.
      system.close();
    }
  }
}
