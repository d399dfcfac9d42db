package polder.cloud.index.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import polder.cloud.Channels;

/** A file of fixed-size records that many threads append to and read from. */
public final class WordFile implements Closeable {
  private static final int TRANSFER_WORDS = 1 << 16;
  private static final ThreadLocal<ByteBuffer> TRANSFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(4 * TRANSFER_WORDS).order(ByteOrder.LITTLE_ENDIAN));

  private final FileChannel channel;
  private final int stride;
  private final AtomicLong records = new AtomicLong();

  /**
   * Goes on after what the file holds.
   *
   * @param stride words in a record
   */
  public WordFile(Path path, int stride) throws IOException {
    this.stride = stride;
    channel =
        FileChannel.open(
            path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
    records.set(stride == 0 ? 0 : (channel.size() + 4L * stride - 1) / (4L * stride));
  }

  public long records() {
    return records.get();
  }

  /** Returns the number of the first record. */
  public long append(int[] words, int count) throws IOException {
    long first = records.getAndAdd(count);
    write(first, words, count);
    return first;
  }

  void write(long first, int[] words, int count) throws IOException {
    ByteBuffer buffer = TRANSFER.get();
    for (int done = 0; done < count * stride; done += TRANSFER_WORDS) {
      int length = Math.min(TRANSFER_WORDS, count * stride - done);
      buffer.clear().limit(4 * length).asIntBuffer().put(words, done, length);
      Channels.write(channel, buffer, 4 * (first * stride + done));
    }
  }

  /** Reads records into {@code words}, starting at its record number {@code into}. */
  public void read(long first, int count, int[] words, int into) throws IOException {
    ByteBuffer buffer = TRANSFER.get();
    for (int done = 0; done < count * stride; done += TRANSFER_WORDS) {
      int length = Math.min(TRANSFER_WORDS, count * stride - done);
      Channels.read(channel, buffer.clear().limit(4 * length), 4 * (first * stride + done));
      buffer.asIntBuffer().get(words, into * stride + done, length);
    }
  }

  public void force() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
