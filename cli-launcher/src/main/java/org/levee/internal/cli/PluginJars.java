package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.levee.internal.plugins.Catalogue;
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
    Map<String, Path> providers = new HashMap<>();
    List<URL> addresses = new ArrayList<>();
    for (Path jar : jars) {
      // A class loader would pass over a broken jar, or a second copy of a class, in silence.
      try (JarFile opened = new JarFile(jar.toFile())) {
        for (String provider : providers(opened)) {
          Path other = providers.put(provider, jar);
          if (other != null) {
            throw new InputException(
                jar.toString(),
                "the plugin " + provider + " is also in " + other,
                "Keep one of the two jars.");
          }
        }
        addresses.add(jar.toUri().toURL());
      } catch (IOException broken) {
        throw new InputException(
            jar.toString(),
            "this plugin jar cannot be opened: " + broken.getMessage(),
            "Build or copy it again, or remove it.");
      }
    }
    // It stays open until the process ends, since plugins load their classes as they run.
    return new Catalogue(new URLClassLoader(addresses.toArray(URL[]::new), own));
  }

  /** Returns the classes that a jar offers to Levee. */
  private static Set<String> providers(JarFile jar) throws IOException {
    Set<String> names = new TreeSet<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith("META-INF/services/org.levee.")) {
        new String(jar.getInputStream(entry).readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(name -> !name.isEmpty())
            .forEach(names::add);
      }
    }
    return names;
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    // macOS keeps a file's attributes in a hidden namesake.
    return name.endsWith(".jar") && !name.startsWith("._") && Files.isRegularFile(file);
  }
}
