package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.levee.internal.binary.StoredArray.Unusable;
import org.levee.internal.binary.StoredArray.Values;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/** Reads NumPy's .npy format, versions 1 to 3, and the zip archives of it that savez writes. */
record NpyFile(Path file, Limits limits, Buffers buffers) {
  static final String SIGNATURE = "\223NUMPY";
  static final String SUFFIX = ".npy";

  private static final int LATEST_VERSION = 3;
  // Room for records of tens of thousands of fields.
  private static final int LONGEST_HEADER = 1 << 20;

  /**
   * A field of a record, or the whole of a plain value.
   *
   * @param count how many values it has in each record
   */
  private record Field(String name, NpyType type, long offset, long count) {}

  List<StoredArray> readOne() {
    try (InputStream stream = Files.newInputStream(file)) {
      return read("", stream, Files.size(file));
    } catch (IOException failure) {
      throw Limits.damaged(file.toString(), String.valueOf(failure.getMessage()));
    }
  }

  List<StoredArray> readArchive() {
    List<StoredArray> arrays = new ArrayList<>();
    try (ZipArchive archive = new ZipArchive(file)) {
      List<? extends ZipEntry> entries =
          archive.entries().stream().filter(entry -> entry.getName().endsWith(SUFFIX)).toList();
      entries.forEach(entry -> limits.addUnpackedBytes(entry.getSize()));
      for (ZipEntry entry : entries) {
        String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
        archive.read(entry, content -> arrays.addAll(read(name, content, entry.getSize())));
      }
    }
    return arrays;
  }

  private List<StoredArray> read(String name, InputStream stream, long size) throws IOException {
    if (!(PythonLiteral.parse(headerText(stream)) instanceof Map<?, ?> header)) {
      throw PythonLiteral.malformed();
    }
    Object order = header.get("fortran_order");
    if (!"True".equals(order) && !"False".equals(order)) {
      throw PythonLiteral.malformed();
    }
    int[] shape = shape(header.get("shape"));
    List<Field> fields = new ArrayList<>();
    long recordBytes = addFields(name, header.get("descr"), 0, 1, fields);
    limits.addArrays(fields.size());
    for (Field field : fields) {
      if (field.type.isPickled()) {
        // One such field turns the whole array into a pickle.
        return List.of(field.type.obstacle(name).orElseThrow());
      }
    }
    double records = product(shape);
    limits.addCells(records * fields.stream().mapToDouble(Field::count).sum());
    double bytes = records * (double) recordBytes;
    if (bytes > (double) size) {
      throw new EOFException(
          "its values need %s bytes, but it has %s"
              .formatted(Figures.count((long) bytes), Figures.count(size)));
    }
    ByteBuffer values = buffers.allocate((int) bytes);
    Buffers.fill(values, stream);
    if (stream.readNBytes(1).length > 0) {
      throw new InputException(
          file.toString(),
          "more data follow the array, as when several are saved into one open file",
          "Join them with numpy.concatenate, or save them with numpy.savez.");
    }
    return fields.stream()
        .map(field -> array(field, shape, "True".equals(order), values, (int) recordBytes))
        .toList();
  }

  private static String headerText(InputStream stream) throws IOException {
    String start = new String(exactly(stream, SIGNATURE.length() + 2), ISO_8859_1);
    int version = start.charAt(SIGNATURE.length());
    if (!start.startsWith(SIGNATURE) || version < 1 || version > LATEST_VERSION) {
      throw new IOException("it is not of a version from 1 to " + LATEST_VERSION);
    }
    byte[] digits = exactly(stream, version == 1 ? Short.BYTES : Integer.BYTES);
    int length =
        ByteBuffer.wrap(Arrays.copyOf(digits, Integer.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw PythonLiteral.malformed();
    }
    return new String(exactly(stream, length), version == LATEST_VERSION ? UTF_8 : ISO_8859_1);
  }

  private static byte[] exactly(InputStream stream, int count) throws IOException {
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("it ends within the header");
    }
    return bytes;
  }

  private int[] shape(@Nullable Object tuple) throws IOException {
    if (!(tuple instanceof List<?> sides)) {
      throw PythonLiteral.malformed();
    }
    int[] shape = new int[sides.size()];
    for (int axis = 0; axis < shape.length; axis++) {
      // Python 2 wrote long numbers as 100L.
      if (!(sides.get(axis) instanceof String side) || !side.matches("\\d+L?")) {
        throw PythonLiteral.malformed();
      }
      // The cast saturates, and a side that long is past the limit of cells.
      shape[axis] = (int) Double.parseDouble(side.replace("L", ""));
    }
    return shape;
  }

  /** Adds the fields of a type that stands some times over at an offset, and returns its end. */
  private long addFields(
      String name, @Nullable Object description, long offset, double count, List<Field> fields)
      throws IOException {
    if (count > (double) Limits.MOST_CELLS) {
      limits.addCells(count);
    }
    if (description instanceof String text) {
      NpyType type = NpyType.parse(text);
      fields.add(new Field(name, type, offset, (long) count));
      return offset + ((long) count) * type.bytes();
    }
    if (!(description instanceof List<?> members)) {
      throw PythonLiteral.malformed();
    }
    List<Field> inner = new ArrayList<>();
    long end = offset;
    for (Object member : members) {
      if (!(member instanceof List<?> parts) || parts.size() < 2) {
        throw PythonLiteral.malformed();
      }
      // A field with a title is named by a pair, and padding has no name.
      Object label =
          parts.get(0) instanceof List<?> pair && pair.size() == 2 ? pair.get(1) : parts.get(0);
      end =
          addFields(
              name.isEmpty() ? label.toString() : name + "." + label,
              parts.get(1),
              end,
              parts.size() > 2 ? product(shape(parts.get(2))) : 1,
              label.equals("") ? new ArrayList<>() : inner);
      if (end > Limits.MOST_BYTES) {
        limits.addUnpackedBytes(end);
      }
    }
    if (count == 1 || inner.stream().anyMatch(field -> field.type.isPickled())) {
      fields.addAll(inner);
    } else {
      fields.add(new Field(name, NpyType.parse("|V"), offset, 1));
    }
    return offset + ((long) count) * (end - offset);
  }

  private static double product(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (left, right) -> left * right);
  }

  private static StoredArray array(
      Field field, int[] shape, boolean columnMajor, ByteBuffer values, int recordBytes) {
    NpyType type = field.type;
    Unusable obstacle = type.obstacle(field.name).orElse(null);
    if (obstacle != null) {
      return obstacle;
    }
    ByteBuffer ordered = values.duplicate().order(type.order());
    int offset = (int) field.offset;
    if (field.count == 1) {
      return StoredArray.of(
          field.name,
          shape,
          columnMajor,
          index -> type.text(ordered, index * recordBytes + offset));
    }
    if (shape.length != 1 || shape[0] == 0 || field.count == 0) {
      return new Unusable(field.name, "an array within records", "Save it as an array of its own.");
    }
    return new Values(
        field.name,
        shape[0],
        (int) field.count,
        /* oriented= */ true,
        (row, column) -> type.text(ordered, row * recordBytes + offset + column * type.bytes()));
  }
}
