package org.levee.internal.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.binary.StoredArray.Unusable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Reads one array of numbers, or one struct, and passes over the fields of other kinds. */
final class MatVariable extends Mat5Reader {
  // Simulink's structs have three levels, and each level takes stack.
  private static final int DEEPEST = 32;

  private final MatSource bytes;
  private final Limits limits;
  private final IdentityHashMap<Array, Unusable> passedOver = new IdentityHashMap<>();
  private int depth;

  /** Takes a source that holds a file's header and then the one variable. */
  MatVariable(MatSource source, Limits limits, Buffers buffers) {
    super(source);
    this.bytes = source;
    this.limits = limits;
    bufferAllocator =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int count) {
            return buffers.allocate(count);
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
  }

  /** Returns the variable, or each of its fields under a name such as {@code log.angle}. */
  List<StoredArray> arrays(String name) throws IOException {
    List<StoredArray> arrays = new ArrayList<>();
    add(name, readMat().getArray(0), arrays);
    return arrays;
  }

  @Override
  protected Array readNestedArray() throws IOException {
    MatHeading heading = MatHeading.parse(bytes.peek(MatHeading.MOST_BYTES));
    Optional<Unusable> obstacle =
        depth < DEEPEST
            ? heading.obstacle()
            : Optional.of(new Unusable("", "nested too deeply", "Save it as a variable."));
    if (obstacle.isPresent()) {
      bytes.skip(heading.bytes());
      Array placeholder = Mat5.newCell(0, 0);
      passedOver.put(placeholder, obstacle.get());
      return placeholder;
    }
    limits.addCells(heading.cells());
    depth++;
    Array array = super.readNestedArray();
    depth--;
    return array;
  }

  @Override
  protected Array[][] readValues(EntryHeader header, int fields, String[] names)
      throws IOException {
    limits.addArrays((double) header.getNumElements() * Math.max(1, fields));
    return super.readValues(header, fields, names);
  }

  private void add(String name, Array array, List<StoredArray> arrays) {
    Unusable obstacle = passedOver.get(array);
    if (obstacle != null) {
      arrays.add(new Unusable(name, obstacle.kind(), obstacle.remedy()));
    } else if (array instanceof Struct struct) {
      struct.getFieldNames().forEach(field -> addField(name, struct, field, arrays));
    } else {
      Matrix matrix = (Matrix) array;
      if (matrix.getNumElements() > 0) {
        // The library does not compare the shape with the number of values, so read the last now.
        matrix.getDouble(matrix.getNumElements() - 1);
      }
      arrays.add(StoredArray.of(name, matrix.getDimensions(), true, index -> text(matrix, index)));
    }
  }

  /** An array of structs has one sample in each, or one signal in each as Simulink's has. */
  private void addField(String name, Struct struct, String field, List<StoredArray> arrays) {
    int count = struct.getNumElements();
    if (count > 1 && IntStream.range(0, count).allMatch(i -> isSample(struct.get(field, i)))) {
      List<String> values =
          IntStream.range(0, count)
              .mapToObj(i -> struct.getMatrix(field, i))
              .map(value -> value.getNumElements() == 0 ? "" : text(value, 0))
              .toList();
      arrays.add(StoredArray.of(name + "." + field, struct.getDimensions(), true, values::get));
      return;
    }
    for (int i = 0; i < count; i++) {
      add(name + (count > 1 ? "(" + (i + 1) + ")." : ".") + field, struct.get(field, i), arrays);
    }
  }

  private static boolean isSample(Array array) {
    return array instanceof Matrix && array.getNumElements() <= 1;
  }

  /** A time in nanoseconds has more digits than a double holds. */
  private static String text(Matrix matrix, int index) {
    return switch (matrix.getType()) {
      case Double, Single -> Double.toString(matrix.getDouble(index));
      case UInt64 -> Long.toUnsignedString(matrix.getLong(index));
      default -> Long.toString(matrix.getLong(index));
    };
  }
}
