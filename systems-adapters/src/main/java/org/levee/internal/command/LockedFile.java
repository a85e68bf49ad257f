package org.levee.internal.command;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A file that is open to one user, in this process or any other.
 *
 * <p>A POSIX lock belongs to the process, which loses it on closing any descriptor of the file. So
 * a second user in this JVM is refused before it opens one, and the first must use no other.
 */
final class LockedFile implements Closeable {
  // The open descriptors, by the identity of their files. Static, as the locks are the process's.
  private static final Map<Object, RandomAccessFile> OPEN = new HashMap<>();

  private final Object identity;
  private final RandomAccessFile file;

  private LockedFile(Object identity, RandomAccessFile file) {
    this.identity = identity;
    this.file = file;
  }

  /** Opens or creates a file and locks it, or returns nothing if it is in use. */
  static Optional<LockedFile> tryOpen(Path path) throws IOException {
    synchronized (OPEN) {
      if (Files.exists(path) && OPEN.containsKey(identity(path))) {
        return Optional.empty();
      }
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      try {
        if (file.getChannel().tryLock() == null) {
          file.close();
          return Optional.empty();
        }
        Object identity = identity(path);
        OPEN.put(identity, file);
        return Optional.of(new LockedFile(identity, file));
      } catch (OverlappingFileLockException heldInThisProcess) {
        // The holder is other code, such as Levee in another class loader. To spare its lock, this
        // descriptor stays open, and out of the garbage collector's reach.
        OPEN.put(new Object(), file);
        return Optional.empty();
      } catch (IOException | RuntimeException failure) {
        file.close();
        throw failure;
      }
    }
  }

  /** Returns the one descriptor, which only {@link #close} may close. */
  RandomAccessFile file() {
    return file;
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      OPEN.remove(identity, file);
      file.close();
    }
  }

  /** The key is the same through every link. Windows has none, but its locks are per handle. */
  private static Object identity(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key != null ? key : path.toRealPath();
  }
}
