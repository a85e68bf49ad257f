package org.levee.internal.textfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and each byte that is not UTF-8 as Windows-1252. Text in that code page almost never
 * forms a valid sequence by chance, so one pass serves however late its first accent comes.
 */
final class Utf8OrWindowsReader extends Reader {
  private static final int BUFFER = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream stream;
  private final Runnable onGuess;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  // A byte gives at most one char, so this never overflows.
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private boolean ended;
  private boolean guessed;

  /** Runs {@code onGuess} once, at the first byte that is not UTF-8. */
  Utf8OrWindowsReader(InputStream stream, Runnable onGuess) {
    this.onGuess = onGuess;
    this.stream = stream;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (length > 0 && !chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here, whole.
  private void refill() throws IOException {
    int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      if (!guessed) {
        guessed = true;
        onGuess.run();
      }
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    bytes.compact();
    chars.flip();
  }
}
