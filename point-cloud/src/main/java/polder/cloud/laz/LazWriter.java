package polder.cloud.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import polder.cloud.Channels;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeEncoder;

/** Compresses records into the chunks and chunk table of a LAZ file. */
public final class LazWriter {
  private final LazLayout layout;
  private final FileChannel channel;
  private final long start;
  private final List<Integer> chunkBytes = new ArrayList<>();

  /** Starts writing at the channel's position. */
  public LazWriter(LazLayout layout, FileChannel channel) throws IOException {
    this.layout = layout;
    this.channel = channel;
    start = channel.position();
    channel.position(start + 8);
  }

  /** The number of records in every chunk but the last. */
  public int chunkSize() {
    return layout.chunkSize;
  }

  public void writeChunk(byte[] records, int count) throws IOException {
    int length = layout.recordLength;
    byte[] first = Arrays.copyOf(records, length);
    boolean layered = layout.compressor == LazLayout.LAYERED;
    var encoders = new RangeEncoder[layered ? RecordCodec.layerCount(layout.items) : 1];
    Arrays.setAll(encoders, i -> new RangeEncoder());
    RecordCodec codec =
        layered
            ? RecordCodec.layered(layout.items, first, encoders)
            : RecordCodec.interleaved(layout.items, first, encoders[0]);
    for (int i = 1; i < count; i++) {
      codec.code(records, i * length);
    }
    List<byte[]> streams = Arrays.stream(encoders).map(RangeEncoder::finish).toList();
    ByteBuffer chunk =
        allocate(length + 4 + streams.stream().mapToInt(s -> s.length + 4).sum()).put(first);
    if (layered) {
      chunk.putInt(count);
      streams.forEach(stream -> chunk.putInt(stream.length));
    }
    streams.forEach(chunk::put);
    chunkBytes.add(chunk.position());
    Channels.append(channel, chunk.flip());
  }

  /** Writes the chunk table, and leaves the channel at its end. */
  public void finish() throws IOException {
    var encoder = new RangeEncoder();
    var entries = new IntegerCodec(encoder, 32, 2);
    int previous = 0;
    for (int bytes : chunkBytes) {
      previous = entries.code(previous, bytes, 1);
    }
    byte[] table = chunkBytes.isEmpty() ? new byte[0] : encoder.finish();
    Channels.write(channel, allocate(8).putLong(0, channel.position()), start);
    Channels.append(
        channel, allocate(8 + table.length).putInt(0).putInt(chunkBytes.size()).put(table).flip());
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
