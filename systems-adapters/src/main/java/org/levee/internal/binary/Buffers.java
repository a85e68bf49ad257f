package org.levee.internal.binary;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.levee.spi.BackendException;

/** Holds the arrays of one file: the first on the heap, and the rest in mapped temporary files. */
final class Buffers {
  private static final int CHUNK_BYTES = 1 << 16;
  // The operating system limits the number of mappings, so small arrays stay on the heap.
  private static final int LEAST_MAPPED_BYTES = 1 << 15;

  private long heapBytesLeft;

  Buffers(long heapBytes) {
    heapBytesLeft = heapBytes;
  }

  ByteBuffer allocate(int bytes) {
    if (bytes <= heapBytesLeft || bytes < LEAST_MAPPED_BYTES) {
      heapBytesLeft -= bytes;
      return ByteBuffer.allocate(bytes);
    }
    // A mapping outlives its channel, and the file goes when both have gone.
    try (FileChannel file =
        FileChannel.open(Files.createTempFile("levee", ".spill"), READ, WRITE, DELETE_ON_CLOSE)) {
      // Writing first turns a full disk into an exception here, and not a fault in a later store.
      ByteBuffer zeros = ByteBuffer.allocate(CHUNK_BYTES);
      for (long done = 0; done < bytes; ) {
        done += file.write(zeros.clear().limit((int) Math.min(CHUNK_BYTES, bytes - done)));
      }
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException failure) {
      throw new BackendException(
          "An array could not be kept in the temporary folder ("
              + failure.getMessage()
              + "). Free some space, or choose a folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          failure);
    }
  }

  /** Fills what remains of a buffer from a stream. */
  static void fill(ByteBuffer buffer, InputStream stream) throws IOException {
    byte[] chunk = new byte[Math.min(CHUNK_BYTES, buffer.remaining())];
    while (buffer.hasRemaining()) {
      int count = stream.read(chunk, 0, Math.min(chunk.length, buffer.remaining()));
      if (count < 0) {
        throw new EOFException("it ends within the values");
      }
      buffer.put(chunk, 0, count);
    }
  }
}
