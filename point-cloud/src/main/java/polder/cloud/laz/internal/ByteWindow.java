package polder.cloud.laz.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import polder.cloud.LittleEndian;

/** A stretch of a file, read through a small window. Reading past its end means corruption. */
public final class ByteWindow {
  private static final int WINDOW = 1 << 16;

  private final FileChannel channel;
  private final long end;
  private final byte[] window;
  private long windowStart;
  private int at;
  private int filled;

  public ByteWindow(FileChannel channel, long start, long end) {
    if (start < 0 || end < start) {
      throw new CorruptStreamException();
    }
    this.channel = channel;
    this.end = end;
    windowStart = start;
    window = new byte[(int) Math.min(WINDOW, end - start)];
  }

  public int next() {
    if (at == filled) {
      refill();
    }
    return window[at++] & 0xFF;
  }

  /**
   * The next 0 to 3 whole bytes as one number, the first on top. How many is as good as random, so
   * nothing here branches on it.
   */
  long next(int bits) {
    if (at + Integer.BYTES > filled) {
      return nextAtEnd(bits);
    }
    long word = Integer.toUnsignedLong(Integer.reverseBytes(LittleEndian.i32(window, at)));
    at += bits >> 3;
    return word >>> (32 - bits);
  }

  private long nextAtEnd(int bits) {
    long value = 0;
    for (int left = bits; left > 0; left -= 8) {
      value = (value << 8) | next();
    }
    return value;
  }

  public int nextInt() {
    return next() | (next() << 8) | (next() << 16) | (next() << 24);
  }

  public long remaining() {
    return end - windowStart - at;
  }

  /** Splits off the next bytes as a feed of their own, and moves past them. */
  public ByteWindow take(long length) {
    if (length < 0 || length > remaining()) {
      throw new CorruptStreamException();
    }
    long start = windowStart + at;
    windowStart = start + length;
    at = 0;
    filled = 0;
    return new ByteWindow(channel, start, start + length);
  }

  private void refill() {
    windowStart += filled;
    at = 0;
    int wanted = (int) Math.min(window.length, end - windowStart);
    try {
      filled = channel.read(ByteBuffer.wrap(window, 0, wanted), windowStart);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (filled <= 0) {
      throw new CorruptStreamException();
    }
  }
}
