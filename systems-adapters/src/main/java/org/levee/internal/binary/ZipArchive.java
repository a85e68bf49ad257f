package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.levee.internal.text.Spelling;
import org.levee.internal.textfile.TextFiles;

/** A zip file whose entries are held to their stated sizes and checksums, as Java's own are not. */
final class ZipArchive implements AutoCloseable {
  /** Reads an entry, or only its start. */
  interface EntryReader {
    void read(InputStream content) throws IOException;
  }

  private static final int CHUNK_BYTES = 1 << 16;

  private final Path file;
  private final ZipFile zip;

  ZipArchive(Path file) {
    this.file = file;
    try {
      // Names that are marked as UTF-8 are still read so, and no other name is then an error.
      zip = new ZipFile(file.toFile(), ISO_8859_1);
    } catch (IOException | IllegalArgumentException failure) {
      throw Limits.damaged(file.toString(), "its list of contents cannot be read");
    }
  }

  List<? extends ZipEntry> entries() {
    try {
      return zip.stream().toList();
    } catch (IllegalArgumentException badName) {
      throw Limits.damaged(file.toString(), "its list of contents cannot be read");
    }
  }

  List<String> names() {
    return entries().stream().map(ZipEntry::getName).toList();
  }

  /** Lets a reader have an entry, and then checks all of it. */
  void read(ZipEntry entry, EntryReader reader) {
    try (Checked content = new Checked(zip.getInputStream(entry), entry.getSize())) {
      reader.read(content);
      byte[] rest = new byte[CHUNK_BYTES];
      while (content.read(rest, 0, rest.length) >= 0) {
        // The checksum covers what the reader left.
      }
      if (content.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("the checksum is wrong");
      }
    } catch (IOException failure) {
      throw Limits.damaged(
          file + ", part " + Spelling.quote(entry.getName()), String.valueOf(failure.getMessage()));
    }
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException failure) {
      throw TextFiles.unreadable(file, failure);
    }
  }

  private static final class Checked extends CheckedInputStream {
    private long left;

    Checked(InputStream content, long size) {
      super(content, new CRC32());
      left = size;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      left -= Math.max(0, count);
      if (left < 0) {
        throw new ZipException("it unpacks to more than its stated size");
      }
      return count;
    }
  }
}
