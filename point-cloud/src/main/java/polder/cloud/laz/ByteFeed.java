package polder.cloud.laz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stretch of a file, read through a small window. Reading past its end means corruption. */
final class ByteFeed {
  private static final int WINDOW = 1 << 16;

  private final FileChannel channel;
  private final long end;
  private final byte[] window;
  private long windowStart;
  private int at;
  private int filled;

  ByteFeed(FileChannel channel, long start, long end) {
    if (start < 0 || end < start) {
      throw new CorruptStreamException();
    }
    this.channel = channel;
    this.end = end;
    windowStart = start;
    window = new byte[(int) Math.min(WINDOW, end - start)];
  }

  int next() {
    if (at == filled) {
      refill();
    }
    return window[at++] & 0xFF;
  }

  int nextInt() {
    return next() | (next() << 8) | (next() << 16) | (next() << 24);
  }

  long remaining() {
    return end - windowStart - at;
  }

  /** Splits off the next bytes as a feed of their own, and moves past them. */
  ByteFeed take(long length) {
    if (length < 0 || length > remaining()) {
      throw new CorruptStreamException();
    }
    long start = windowStart + at;
    windowStart = start + length;
    at = 0;
    filled = 0;
    return new ByteFeed(channel, start, start + length);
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
