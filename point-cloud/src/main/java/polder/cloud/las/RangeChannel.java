package polder.cloud.las;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/**
 * A file that is read by ranges of bytes from somewhere far off. It keeps the last range, so that
 * small reads do not each go there. For one thread.
 */
public final class RangeChannel extends FileChannel {
  private static final int LEAST_RANGE = 1 << 16;
  private static final int MOST_AHEAD = 32 << 20;

  /** Where the bytes come from. */
  public interface Source extends Closeable {
    long size() throws IOException;

    /** Exactly so many bytes, which the file has. */
    byte[] read(long start, int length) throws IOException;
  }

  private final Source source;
  private byte[] held = new byte[0];
  private long heldFrom;

  public RangeChannel(Source source) {
    this.source = source;
  }

  /** Fetches in one go what is about to be read in bits. */
  void expect(long start, long end) throws IOException {
    if (start < heldFrom || end > heldFrom + held.length) {
      held =
          source.read(
              start,
              (int)
                  Math.min(
                      size() - start, Math.max(LEAST_RANGE, Math.min(MOST_AHEAD, end - start))));
      heldFrom = start;
    }
  }

  @Override
  public int read(ByteBuffer target, long position) throws IOException {
    if (position >= size()) {
      return -1;
    }
    expect(position, Math.min(size(), position + target.remaining()));
    int count = (int) Math.min(target.remaining(), heldFrom + held.length - position);
    target.put(held, (int) (position - heldFrom), count);
    return count;
  }

  @Override
  public int read(ByteBuffer target) {
    throw unsupported();
  }

  @Override
  public long read(ByteBuffer[] targets, int offset, int length) {
    throw unsupported();
  }

  @Override
  public long size() throws IOException {
    return source.size();
  }

  @Override
  protected void implCloseChannel() throws IOException {
    source.close();
  }

  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("It can only be read, and only at a given position.");
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw unsupported();
  }

  @Override
  public long write(ByteBuffer[] bytes, int offset, int length) {
    throw unsupported();
  }

  @Override
  public int write(ByteBuffer bytes, long position) {
    throw unsupported();
  }

  @Override
  public long position() {
    throw unsupported();
  }

  @Override
  public FileChannel position(long position) {
    throw unsupported();
  }

  @Override
  public FileChannel truncate(long size) {
    throw unsupported();
  }

  @Override
  public void force(boolean metadata) {
    throw unsupported();
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel target) {
    throw unsupported();
  }

  @Override
  public long transferFrom(ReadableByteChannel from, long position, long count) {
    throw unsupported();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) {
    throw unsupported();
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) {
    throw unsupported();
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) {
    throw unsupported();
  }
}
