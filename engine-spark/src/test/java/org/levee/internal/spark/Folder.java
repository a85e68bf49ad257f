package org.levee.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** A user's folder, with a problem about x⁺ = 0.5x. */
record Folder(Path path) {
  /** Writes the problem, with some keys of its system and of its method. */
  Path problem(String system, String method) throws IOException {
    return Files.writeString(
        path.resolve("halving.yaml"),
        """
        name: halving
        states: {x: [-1, 1]}
        system: {%s, sensitivity: {jacobian: {x: {x: [0.5, 0.5]}}}}
        property: {initial: {x: [-0.1, 0.1]}, unsafe: {x: [0.8, 1]}, horizon: infinite}
        method: {%s}
        """
            .formatted(system, method));
  }

  /** Returns a folder with the jar of {@link WatchedFactory}. */
  Path plugins() throws IOException {
    Path plugins = Files.createDirectories(path.resolve("my plugins"));
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(plugins.resolve("watched.jar")))) {
      for (Class<?> type : List.of(WatchedFactory.class, WatchedFactory.Watched.class)) {
        String name = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(name));
        jar.write(resource(name));
      }
      jar.putNextEntry(new JarEntry("META-INF/services/org.levee.spi.SystemFactory"));
      jar.write(WatchedFactory.class.getName().getBytes(UTF_8));
    }
    return plugins;
  }

  void copy(String name) throws IOException {
    Files.write(path.resolve(name), resource(name));
  }

  /** Returns what each process has written into a subfolder, by its number. */
  Map<Long, String> notes(String subfolder) throws IOException {
    Map<Long, String> notes = new TreeMap<>();
    try (Stream<Path> files = Files.list(Files.createDirectories(path.resolve(subfolder)))) {
      for (Path file : files.toList()) {
        notes.put(Long.valueOf(file.getFileName().toString()), Files.readString(file).strip());
      }
    }
    return notes;
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Folder.class.getClassLoader().getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }
}
