package polder.cloud;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Whole reads and writes on file channels, which may otherwise stop part of the way. */
public final class Channels {
  private Channels() {}

  /** Fills the buffer from a position, and flips it. */
  public static ByteBuffer read(FileChannel channel, ByteBuffer buffer, long position)
      throws IOException {
    for (long at = position; buffer.hasRemaining(); ) {
      int count = channel.read(buffer, at);
      if (count < 0) {
        throw new EOFException("The file ends at byte " + at + ".");
      }
      at += count;
    }
    return buffer.flip();
  }

  /** A new little-endian buffer with the bytes at a position. */
  public static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
    return read(channel, ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN), position);
  }

  public static void write(FileChannel channel, ByteBuffer buffer, long position)
      throws IOException {
    for (long at = position; buffer.hasRemaining(); ) {
      at += channel.write(buffer, at);
    }
  }

  /** Writes at the channel's own position, and advances it. */
  public static void append(FileChannel channel, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }
}
