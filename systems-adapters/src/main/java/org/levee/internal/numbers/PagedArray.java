package org.levee.internal.numbers;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.levee.spi.BackendException;

/**
 * A growing array of 64-bit words, at first all 0. Its first pages are on the heap, and the rest in
 * a mapped temporary file. Many threads may read it once the writing is done.
 */
public final class PagedArray implements AutoCloseable {
  private static final int PAGE_BITS = 15;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int PAGE_BYTES = PAGE * Long.BYTES;
  // The operating system limits the number of mappings.
  private static final int PAGES_PER_MAPPING = 64;

  private final List<LongBuffer> pages = new ArrayList<>();
  private final long heapBytes;
  private @Nullable FileChannel file;

  /** Makes an array that keeps at most so many bytes on the heap. */
  public PagedArray(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  public long get(long index) {
    long page = index >>> PAGE_BITS;
    return page < pages.size() ? pages.get((int) page).get((int) index & (PAGE - 1)) : 0;
  }

  public void set(long index, long word) {
    int page = (int) (index >>> PAGE_BITS);
    while (page >= pages.size()) {
      grow();
    }
    pages.get(page).put((int) index & (PAGE - 1), word);
  }

  public double getDouble(long index) {
    return Double.longBitsToDouble(get(index));
  }

  public void setDouble(long index, double value) {
    set(index, Double.doubleToRawLongBits(value));
  }

  /** Fills an array with the doubles from an index on, and returns it. */
  public double[] getDoubles(long first, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = getDouble(first + i);
    }
    return values;
  }

  public void setDoubles(long first, double[] values) {
    for (int i = 0; i < values.length; i++) {
      setDouble(first + i, values[i]);
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      throw spillFailed(failure);
    }
  }

  private void grow() {
    if ((pages.size() + 1L) * PAGE_BYTES <= heapBytes) {
      pages.add(LongBuffer.allocate(PAGE));
      return;
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(Files.createTempFile("levee", ".spill"), READ, WRITE, DELETE_ON_CLOSE);
      }
      long start = file.size();
      long length = (long) PAGES_PER_MAPPING * PAGE_BYTES;
      // Writing first turns a full disk into an exception here, and not a fault in a later store.
      ByteBuffer zeros = ByteBuffer.allocate(PAGE_BYTES);
      for (long done = 0; done < length; ) {
        done +=
            file.write(
                zeros.clear().limit((int) Math.min(PAGE_BYTES, length - done)), start + done);
      }
      LongBuffer mapped =
          file.map(FileChannel.MapMode.READ_WRITE, start, length)
              .order(ByteOrder.nativeOrder())
              .asLongBuffer();
      for (int page = 0; page < PAGES_PER_MAPPING; page++) {
        pages.add(mapped.slice(page * PAGE, PAGE));
      }
    } catch (IOException failure) {
      throw spillFailed(failure);
    }
  }

  private static BackendException spillFailed(IOException failure) {
    return new BackendException(
        "Samples could not be kept in the temporary folder ("
            + failure.getMessage()
            + "). Free some space, or choose a folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
        failure);
  }
}
