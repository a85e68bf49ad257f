package org.levee.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Puts binary logs in a folder: those that real tools wrote, and ones made byte by byte. */
record BinaryFiles(Path folder) {
  /** Returns a file that make.py or make.m wrote. */
  static byte[] fixture(String name) throws IOException {
    try (InputStream stream = BinaryFiles.class.getResourceAsStream("/binary/" + name)) {
      return stream.readAllBytes();
    }
  }

  /** Copies the fixture that a log's name starts with, and returns that name. */
  String copy(String name) throws IOException {
    String file = name.split("#", 2)[0];
    write(file, fixture(file));
    return name;
  }

  String write(String name, byte[] content) throws IOException {
    Files.write(folder.resolve(name), content);
    return name;
  }

  /** Returns an .npy file of version 1, with its values given in hexadecimal. */
  static byte[] npy(String type, String shape, String values) {
    String header = "{'descr': '%s', 'fortran_order': False, 'shape': %s}\n".formatted(type, shape);
    String start = "\223NUMPY\1\0" + (char) header.length() + "\0" + header;
    return joined(start.getBytes(ISO_8859_1), HexFormat.of().parseHex(values.replace(" ", "")));
  }

  /** Returns a big-endian .mat file with these variables. */
  static byte[] mat(byte[]... variables) {
    return joined(
        ("%-124s".formatted("MATLAB 5.0 MAT-file") + "\1\0MI").getBytes(ISO_8859_1),
        joined(variables));
  }

  /** Returns a tagged part of a big-endian .mat file. */
  static byte[] part(int type, byte[]... contents) {
    byte[] content = joined(contents);
    return joined(integers(type, content.length), content, new byte[-content.length & 7]);
  }

  static byte[] text(String text) {
    return part(1, text.getBytes(UTF_8));
  }

  static byte[] integers(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length).order(ByteOrder.BIG_ENDIAN);
    buffer.asIntBuffer().put(values);
    return buffer.array();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Returns a workbook fixture with its parts edited. */
  static byte[] edited(String name, String part, UnaryOperator<String> edit) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(fixture(name)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    entries.put(part, edit.apply(new String(entries.get(part), UTF_8)).getBytes(UTF_8));
    return zip(entries);
  }

  private static byte[] joined(byte[]... pieces) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] piece : pieces) {
      bytes.writeBytes(piece);
    }
    return bytes.toByteArray();
  }
}
