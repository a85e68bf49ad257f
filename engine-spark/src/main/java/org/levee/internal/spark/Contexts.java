package org.levee.internal.spark;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/**
 * Connects to Spark. Settings from spark-submit or system properties are kept where they can be.
 */
final class Contexts {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String MASTERS =
      "Write --master with local[4], local-cluster[2,1,1024] or spark://HOST:7077, or use"
          + " spark-submit.";

  private Contexts() {}

  /**
   * Starts a context, which the caller closes.
   *
   * @param plugins the loader of the system, whose jars the executors need
   */
  static JavaSparkContext start(Optional<String> master, @Nullable ClassLoader plugins) {
    SparkConf settings = settings(master);
    try {
      JavaSparkContext context = new JavaSparkContext(settings);
      if (plugins instanceof URLClassLoader jars && jars != Contexts.class.getClassLoader()) {
        for (URL jar : jars.getURLs()) {
          context.addJar(jar.toString());
        }
      }
      return context;
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      if (String.valueOf(failure.getMessage()).contains("Could not parse Master URL")) {
        throw new InputException(
            "method.master",
            "Spark knows no master " + Spelling.quote(settings.get("spark.master")),
            MASTERS);
      }
      throw Failures.ofSpark("Spark could not start", failure);
    }
  }

  private static SparkConf settings(Optional<String> master) {
    SparkConf settings = new SparkConf();
    master.ifPresent(settings::setMaster);
    if (!settings.contains("spark.master")) {
      throw new InputException("method.master", "the Spark engine needs a master", MASTERS);
    }
    if (settings.get("spark.master").startsWith("local")) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
      settings.setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    String others = settings.get("spark.plugins", "");
    return settings
        .set(
            "spark.plugins",
            (others.isBlank() ? "" : others + ",") + ResourcePlugin.class.getName())
        .setIfMissing("spark.app.name", "Levee")
        .setIfMissing("spark.ui.enabled", "false")
        // Parts are merged as they come, so their total size is no burden.
        .setIfMissing("spark.driver.maxResultSize", "0")
        .set("spark.serializer", JavaSerializer.class.getName())
        // A second copy of a slow task would ask the simulator twice.
        .set("spark.speculation", "false");
  }
}
