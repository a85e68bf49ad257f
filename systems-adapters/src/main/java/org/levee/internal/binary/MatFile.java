package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.levee.internal.binary.StoredArray.Unusable;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.internal.textfile.TextFiles;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;

/**
 * Walks the variables of a .mat file of version 5, 6 or 7. All their sizes are known before any is
 * read, and only those that a problem could use are unpacked.
 */
record MatFile(Path file, Limits limits, Buffers buffers) {
  static final String SIGNATURE = "MATLAB 5.0 MAT";

  private static final int HEADER_BYTES = 128;
  private static final int ARRAY_TYPE = 14;
  private static final int COMPRESSED_TYPE = 15;
  private static final int BUFFER_BYTES = 1 << 14;

  /** A variable, whose tag stands at an offset in the file. */
  private record Entry(long offset, boolean compressed, MatHeading heading) {}

  List<StoredArray> read() {
    try (InputStream start = open(0, /* compressed= */ false)) {
      byte[] header = start.readNBytes(HEADER_BYTES);
      String text = new String(header, ISO_8859_1);
      if (header.length < HEADER_BYTES || !(text.endsWith("IM") || text.endsWith("MI"))) {
        throw Limits.damaged(file.toString(), "its header cannot be read");
      }
      ByteOrder order = text.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      List<StoredArray> arrays = new ArrayList<>();
      for (Entry entry : entries(order)) {
        Optional<Unusable> obstacle = entry.heading.obstacle();
        arrays.addAll(obstacle.isPresent() ? List.of(obstacle.get()) : arrays(entry, header));
      }
      return arrays;
    } catch (IOException failure) {
      throw TextFiles.unreadable(file, failure);
    }
  }

  private List<Entry> entries(ByteOrder order) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (FileChannel channel = FileChannel.open(file)) {
      for (long offset = HEADER_BYTES; offset < channel.size(); ) {
        ByteBuffer tag = ByteBuffer.allocate(MatHeading.TAG_BYTES).order(order);
        channel.read(tag, offset);
        int type = tag.getInt(0);
        long end =
            offset + MatHeading.TAG_BYTES + Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
        if (tag.hasRemaining() || (type != ARRAY_TYPE && type != COMPRESSED_TYPE)) {
          throw Limits.damaged(place(offset), "no variable starts here");
        }
        Entry entry = entry(offset, type == COMPRESSED_TYPE, order);
        if (end > channel.size()) {
          throw Limits.damaged(
              place(entry), Figures.count(end - channel.size()) + " byte(s) are missing");
        }
        limits.addArrays(1);
        // MATLAB keeps the contents of its objects in a variable with no name.
        if (!entry.heading.name().isEmpty()) {
          entries.add(entry);
          if (entry.heading.obstacle().isEmpty()) {
            limits.addUnpackedBytes(entry.heading.bytes());
            limits.addCells(entry.heading.cells());
          }
        }
        offset = end;
      }
    }
    return entries;
  }

  private Entry entry(long offset, boolean compressed, ByteOrder order) {
    try (InputStream content = open(offset, compressed)) {
      ByteBuffer start = ByteBuffer.wrap(content.readNBytes(MatHeading.MOST_BYTES)).order(order);
      return new Entry(offset, compressed, MatHeading.parse(start));
    } catch (IOException | RuntimeException failure) {
      throw Limits.damaged(place(offset), "the variable that starts here cannot be read");
    }
  }

  /** Hands the library a file of this one variable, so that a failure has a name. */
  private List<StoredArray> arrays(Entry entry, byte[] header) {
    try (InputStream content = open(entry.offset, entry.compressed)) {
      MatSource source =
          new MatSource(
              new SequenceInputStream(new ByteArrayInputStream(plain(header)), unclosed(content)),
              HEADER_BYTES + entry.heading.bytes());
      List<StoredArray> arrays =
          new MatVariable(source, limits, buffers).arrays(entry.heading.name());
      // The checksum follows the last byte, and is tested only when the end is met.
      if (entry.compressed && content.read() >= 0) {
        throw new ZipException("it unpacks to more than its stated size");
      }
      return arrays;
    } catch (IOException | RuntimeException failure) {
      // The library wraps whatever is thrown within it.
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      if (cause instanceof InputException || cause instanceof BackendException) {
        throw (RuntimeException) cause;
      }
      throw Limits.damaged(
          place(entry),
          cause instanceof EOFException
              ? "it ends too soon"
              : cause instanceof ZipException ? "it cannot be unpacked" : "its parts do not agree");
    }
  }

  /** Returns the header without its pointer to the objects, which are not read. */
  private static byte[] plain(byte[] header) {
    byte[] copy = header.clone();
    int versionAndOrder = HEADER_BYTES - Integer.BYTES;
    Arrays.fill(copy, versionAndOrder - Long.BYTES, versionAndOrder, (byte) 0);
    return copy;
  }

  /** A sequence of streams closes each at its end. */
  private static InputStream unclosed(InputStream content) {
    return new BufferedInputStream(content, BUFFER_BYTES) {
      @Override
      public void close() {}
    };
  }

  private InputStream open(long offset, boolean compressed) throws IOException {
    FileChannel channel = FileChannel.open(file);
    channel.position(compressed ? offset + MatHeading.TAG_BYTES : offset);
    InputStream stream = new BufferedInputStream(Channels.newInputStream(channel), BUFFER_BYTES);
    return compressed ? new InflaterInputStream(stream) : stream;
  }

  private String place(long offset) {
    return file + ", byte " + Figures.count(offset);
  }

  private String place(Entry entry) {
    return file + ", variable " + Spelling.quote(entry.heading.name());
  }
}
