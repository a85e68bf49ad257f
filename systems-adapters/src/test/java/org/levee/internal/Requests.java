package org.levee.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** Builds systems as Levee does, through the service loader. */
public final class Requests {
  private Requests() {}

  public static Variable variable(String name, double lower, double upper) {
    return new Variable(name, new Interval(lower, upper));
  }

  public static DynamicalSystem create(
      String kind,
      List<Variable> states,
      List<Variable> inputs,
      Map<String, ?> section,
      Path folder) {
    return ServiceLoader.load(SystemFactory.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(factory -> factory.name().equals(kind))
        .findFirst()
        .orElseThrow()
        .create(new SystemRequest(states, inputs, Settings.of("system", section), folder));
  }

  /** Returns a block of points drawn from [−1, 1] on every axis. */
  public static SampleBlock randomBlock(int states, int inputs, int size, long seed) {
    SampleBlock block = new SampleBlock(states, inputs, size);
    Random random = new Random(seed);
    Stream.concat(Arrays.stream(block.states()), Arrays.stream(block.inputs()))
        .forEach(column -> Arrays.setAll(column, k -> random.nextDouble(-1, 1)));
    return block;
  }

  /** Returns sample k of some columns. */
  public static double[] row(double[][] columns, int k) {
    return Arrays.stream(columns).mapToDouble(column -> column[k]).toArray();
  }
}
