package org.levee.internal.plugins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.levee.internal.problem.Extensions;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.SystemSpec;
import org.levee.internal.sampling.EngineFactory;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.text.Spelling;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.Plugin;
import org.levee.spi.PropertyFactory;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;

/** The installed plugins, by kind and name. A kind is loaded when it is first asked for. */
public final class Catalogue implements Extensions {
  private static final String SPARK = "spark";

  private final Map<Class<? extends Plugin>, Map<String, Plugin>> plugins = new LinkedHashMap<>();

  private final ClassLoader loader;
  private final List<Plugin> further;

  /** Finds the plugins that a class loader offers. */
  public Catalogue(ClassLoader loader) {
    this(loader, List.of());
  }

  /** Adds some plugins to those that a class loader offers. */
  public Catalogue(ClassLoader loader, List<? extends Plugin> further) {
    this.loader = loader;
    this.further = List.copyOf(further);
  }

  /**
   * Returns the plugins of a kind, in the order found.
   *
   * @throws InputException if one cannot be loaded, or two share a name
   */
  public synchronized <P extends Plugin> List<P> all(Class<P> kind) {
    return plugins.computeIfAbsent(kind, this::load).values().stream().map(kind::cast).toList();
  }

  /**
   * Returns the plugin with a name, or the default one.
   *
   * @param place the key that gave the name, for the error that lists the known ones
   */
  public <P extends Plugin> P choose(Class<P> kind, Optional<String> name, String place) {
    List<P> installed = all(kind);
    List<String> known = new ArrayList<>(installed.stream().map(Plugin::name).toList());
    if (kind == ConfidenceBound.class) {
      known.add(Method.COVER);
    }
    if (installed.isEmpty()) {
      throw new InputException(
          place, "no " + kind.getSimpleName() + " is installed", "Add a jar that offers one.");
    }
    if (kind == EngineFactory.class && name.equals(Optional.of(SPARK)) && !known.contains(SPARK)) {
      throw new InputException(
          place,
          "the Spark engine is not part of this installation",
          "In Levee's sources, give the same arguments to engine-spark/levee-spark, which builds it"
              + " first. docs/spark.md has the rest.");
    }
    if (name.isEmpty()) {
      return installed.stream().filter(Plugin::isDefault).findFirst().orElse(installed.get(0));
    }
    return installed.stream()
        .filter(plugin -> plugin.name().equals(name.get()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    place,
                    "unknown name " + Spelling.quote(name.get()),
                    Spelling.suggest(name.get(), known)));
  }

  @Override
  public List<SystemSpec.Kind> kinds(Settings section) {
    return all(SystemFactory.class).stream()
        .flatMap(
            factory ->
                factory
                    .sectionKeys()
                    .map(keys -> new SystemSpec.Kind(factory.name(), keys))
                    .stream())
        .toList();
  }

  @Override
  public PropertyFactory property(Settings name) {
    return choose(PropertyFactory.class, Optional.of(name.text()), name.place());
  }

  /** Opens a system, which the caller closes. */
  public DynamicalSystem open(SystemRecipe recipe) {
    return choose(SystemFactory.class, Optional.of(recipe.factory()), "system.plugin")
        .create(recipe.request());
  }

  private Map<String, Plugin> load(Class<? extends Plugin> kind) {
    Map<String, Plugin> named = new LinkedHashMap<>();
    try {
      ServiceLoader.load(kind, loader).forEach(plugin -> add(named, plugin));
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new InputException(
          "plugins",
          "a plugin cannot be loaded: "
              + broken.getMessage()
              + (broken.getCause() == null ? "" : " (" + broken.getCause() + ")"),
          "Rebuild its jar for Java 17 with all that it needs, or remove it.");
    }
    further.stream().filter(kind::isInstance).forEach(plugin -> add(named, plugin));
    return named;
  }

  private static void add(Map<String, Plugin> named, Plugin plugin) {
    Plugin other = named.putIfAbsent(plugin.name(), plugin);
    if (other != null
        || (plugin instanceof ConfidenceBound && plugin.name().equals(Method.COVER))) {
      throw new InputException(
          "plugins",
          "the name "
              + Spelling.quote(plugin.name())
              + " is taken by both "
              + origin(plugin)
              + " and "
              + (other == null ? "Levee's cover" : origin(other)),
          "Rename one, or remove its jar.");
    }
  }

  private static String origin(Plugin plugin) {
    java.security.CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
    return plugin.getClass().getName()
        + (source == null ? "" : " in " + source.getLocation().getPath());
  }
}
