package org.levee.internal.binary;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/**
 * The unpacked bytes of one variable, as the library reads them. Its own sources use Unsafe, of
 * which newer Java warns, and believe whatever length a damaged file states.
 */
final class MatSource implements Source {
  private final BufferedInputStream stream;
  private final long length;
  private ByteOrder order = ByteOrder.nativeOrder();
  private long position;
  private boolean lengthIsNext;

  /** Offers so many bytes of a stream, which the caller closes. */
  MatSource(InputStream stream, long length) {
    this.stream = new BufferedInputStream(stream);
    this.length = length;
  }

  /** Returns the next bytes, up to a count, and leaves them unread. */
  ByteBuffer peek(int count) throws IOException {
    stream.mark(count);
    byte[] bytes = stream.readNBytes((int) Math.min(count, length - position));
    stream.reset();
    return ByteBuffer.wrap(bytes).order(order);
  }

  @Override
  public Source order(ByteOrder byteOrder) {
    order = byteOrder;
    return this;
  }

  @Override
  public ByteOrder order() {
    return order;
  }

  @Override
  public long getPosition() {
    return position;
  }

  /** The library reads only tags so: a type, and a length unless the two share four bytes. */
  @Override
  public int readInt() throws IOException {
    int value = next(Integer.BYTES).getInt();
    long stated = lengthIsNext ? Integer.toUnsignedLong(value) : 0;
    boolean overfull = !lengthIsNext && (value >>> Short.SIZE) > Integer.BYTES;
    if (overfull || stated > length - position) {
      throw new IOException("a part is longer than its variable");
    }
    lengthIsNext = !lengthIsNext && (value >> Short.SIZE) == 0;
    return value;
  }

  @Override
  public byte readByte() throws IOException {
    return next(Byte.BYTES).get();
  }

  @Override
  public short readShort() throws IOException {
    return next(Short.BYTES).getShort();
  }

  @Override
  public long readLong() throws IOException {
    return next(Long.BYTES).getLong();
  }

  @Override
  public float readFloat() throws IOException {
    return next(Float.BYTES).getFloat();
  }

  @Override
  public double readDouble() throws IOException {
    return next(Double.BYTES).getDouble();
  }

  @Override
  public void readBytes(byte[] target, int offset, int count) throws IOException {
    readByteBuffer(ByteBuffer.wrap(target, offset, count));
  }

  @Override
  public void readShorts(short[] target, int offset, int count) throws IOException {
    next(count * Short.BYTES).asShortBuffer().get(target, offset, count);
  }

  @Override
  public void readInts(int[] target, int offset, int count) throws IOException {
    next(count * Integer.BYTES).asIntBuffer().get(target, offset, count);
  }

  @Override
  public void readLongs(long[] target, int offset, int count) throws IOException {
    next(count * Long.BYTES).asLongBuffer().get(target, offset, count);
  }

  @Override
  public void readFloats(float[] target, int offset, int count) throws IOException {
    next(count * Float.BYTES).asFloatBuffer().get(target, offset, count);
  }

  @Override
  public void readDoubles(double[] target, int offset, int count) throws IOException {
    next(count * Double.BYTES).asDoubleBuffer().get(target, offset, count);
  }

  @Override
  public void readByteBuffer(ByteBuffer target) throws IOException {
    advance(target.remaining());
    Buffers.fill(target, stream);
  }

  @Override
  public void skip(long count) throws IOException {
    advance(count);
    stream.skipNBytes(count);
  }

  @Override
  public Source readInflated(int count, int bufferSize) throws IOException {
    throw new IOException("a compressed part holds another");
  }

  @Override
  public boolean isMutatedByChildren() {
    return true;
  }

  @Override
  public void close() {}

  private ByteBuffer next(int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(order);
    readByteBuffer(bytes);
    return bytes.flip();
  }

  private void advance(long count) throws EOFException {
    if (count > length - position) {
      throw new EOFException("a part is longer than its variable");
    }
    position += count;
  }
}
