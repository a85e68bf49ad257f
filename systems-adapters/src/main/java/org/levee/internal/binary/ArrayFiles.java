package org.levee.internal.binary;

import java.nio.file.Path;
import java.util.List;

/** Reads the files that hold named arrays. */
public final class ArrayFiles {
  // The rows that are made from the arrays need most of the heap.
  private static final int HEAP_SHARE = 8;

  private ArrayFiles() {}

  /** Returns the variables of a .mat, .npy or .npz file, with each field as an array of its own. */
  public static List<StoredArray> read(Path file, BinaryFormat format) {
    Buffers buffers = new Buffers(Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    Limits limits = new Limits(file);
    return switch (format) {
      case MAT -> new MatFile(file, limits, buffers).read();
      case NPY -> new NpyFile(file, limits, buffers).readOne();
      case NPZ -> new NpyFile(file, limits, buffers).readArchive();
      case XLSX -> throw new IllegalArgumentException("A workbook holds no arrays: " + file);
    };
  }
}
