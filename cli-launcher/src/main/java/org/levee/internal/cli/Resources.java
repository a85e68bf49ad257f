package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** Texts that come with the commands. */
final class Resources {
  private Resources() {}

  static String version() {
    return "levee " + text("version.txt").strip();
  }

  static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the names of the texts in a folder, which may lie in a jar. */
  static List<String> names(String folder) {
    URL address = Objects.requireNonNull(Resources.class.getResource(folder), folder);
    try {
      if (address.openConnection() instanceof JarURLConnection jar) {
        String start = jar.getEntryName() + "/";
        return jar.getJarFile().stream()
            .map(JarEntry::getName)
            .filter(name -> name.startsWith(start) && !name.equals(start))
            .map(name -> name.substring(start.length()))
            .toList();
      }
      try (Stream<Path> files = Files.list(Path.of(URI.create(address.toString())))) {
        return files.map(file -> String.valueOf(file.getFileName())).toList();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
