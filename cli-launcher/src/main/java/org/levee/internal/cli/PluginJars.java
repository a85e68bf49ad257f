package org.levee.internal.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.levee.internal.wiring.Catalogue;
import org.levee.spi.InputException;

/** The jars that the user adds to Levee's own. */
final class PluginJars {
  private final Set<Path> jars = new LinkedHashSet<>();

  /**
   * Lists the jars in some folders. A jar may also be named itself.
   *
   * @throws InputException if a folder is missing
   */
  PluginJars(List<Path> folders) {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder) && !isJar(folder)) {
        throw new InputException(
            "--plugins",
            "there is no folder '" + folder + "'",
            "Name the folder that holds the plugin jars.");
      }
      try (Stream<Path> files =
          Files.isDirectory(folder) ? Files.list(folder) : Stream.of(folder)) {
        for (Path jar : files.filter(PluginJars::isJar).sorted().toList()) {
          jars.add(jar.toRealPath());
        }
      } catch (IOException failure) {
        throw new InputException(
            "--plugins", "the folder '" + folder + "' cannot be read", "Check its permissions.");
      }
    }
  }

  /**
   * Loads the plugins of Levee and of these jars.
   *
   * @throws InputException if a jar is broken, or two plugins share a name
   */
  Catalogue catalogue() {
    ClassLoader own = PluginJars.class.getClassLoader();
    if (jars.isEmpty()) {
      return new Catalogue(own);
    }
    // It stays open until the process ends, since plugins load their classes as they run.
    return new Catalogue(
        new URLClassLoader(jars.stream().map(PluginJars::address).toArray(URL[]::new), own));
  }

  /** A class loader would pass over a broken jar in silence. */
  private static URL address(Path jar) {
    try (JarFile opened = new JarFile(jar.toFile())) {
      opened.getManifest();
      return jar.toUri().toURL();
    } catch (IOException broken) {
      throw new InputException(
          jar.toString(),
          "this plugin jar cannot be opened: " + broken.getMessage(),
          "Build or copy it again, or remove it.");
    }
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    // macOS keeps a file's attributes in a hidden namesake.
    return name.endsWith(".jar") && !name.startsWith("._") && Files.isRegularFile(file);
  }
}
