package org.levee.internal.spark;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;

/** Gives each executor its resources when it starts, and closes them when it shuts down. */
public final class ResourcePlugin implements SparkPlugin {
  // Static, since Spark gives a task no way to reach a plugin. A JVM runs one executor at a time.
  private static final AtomicReference<@Nullable ExecutorResources> CURRENT =
      new AtomicReference<>();

  /** Returns the resources of the executor in this JVM. */
  static ExecutorResources resources() {
    return Objects.requireNonNull(CURRENT.get(), "no executor is running Levee's plugin here");
  }

  @Override
  public @Nullable DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    ExecutorResources resources = new ExecutorResources();
    return new ExecutorPlugin() {
      @Override
      public void init(PluginContext context, Map<String, String> settings) {
        CURRENT.set(resources);
      }

      @Override
      public void shutdown() {
        // Under a local master, the next run's executor may have started already.
        CURRENT.compareAndSet(resources, null);
        resources.close();
      }
    };
  }
}
