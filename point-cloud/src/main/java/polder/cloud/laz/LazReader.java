package polder.cloud.laz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import polder.cloud.CloudException;
import polder.cloud.PointBlock;
import polder.cloud.RecordSink;
import polder.cloud.laz.internal.ByteWindow;
import polder.cloud.laz.internal.CorruptStreamException;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.RangeDecoder;

/** Finds the chunks of a LAZ file and decompresses them, each independently of the others. */
public final class LazReader {
  private final Path file;
  private final LazLayout layout;

  public LazReader(Path file, LazLayout layout) {
    this.file = file;
    this.layout = layout;
  }

  /**
   * The stretches that can be decoded on their own: one for each chunk, or one for the whole file
   * if it has no chunk table.
   */
  public List<PointBlock> blocks(FileChannel channel, long start, long points) throws IOException {
    long size = channel.size();
    try {
      if (layout.compressor == LazLayout.UNCHUNKED) {
        return List.of(new PointBlock(start, size, points));
      }
      long table = longAt(channel, start);
      if (table == -1) {
        table = longAt(channel, size - 8);
      } // written to a pipe: the pointer comes last
      if (table > size - 8) {
        throw new CloudException(
            file,
            "is cut short: its compressed points run to byte " + table + " but it has only " + size,
            CloudException.FETCH_AGAIN);
      }
      if (table > start + 8) {
        return tabled(new ByteWindow(channel, table, size), start + 8, table, points);
      }
      if (layout.chunkSize <= 0 && points > 0) {
        throw new CorruptStreamException();
      }
      return List.of(new PointBlock(start + 8, size, points));
    } catch (CorruptStreamException e) {
      throw new CloudException(
          file,
          "has a damaged or missing table of compressed chunks",
          CloudException.FETCH_AGAIN,
          e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static long longAt(FileChannel channel, long position) {
    var feed = new ByteWindow(channel, position, position + 8);
    return Integer.toUnsignedLong(feed.nextInt()) | ((long) feed.nextInt() << 32);
  }

  private List<PointBlock> tabled(ByteWindow table, long start, long end, long points)
      throws CloudException {
    int version = table.nextInt();
    int chunks = table.nextInt();
    if (version != 0 || chunks <= 0 || chunks > end - start) {
      throw new CorruptStreamException();
    }
    var entries = new IntegerCodec(new RangeDecoder(table), 32, 2);
    boolean variable = layout.chunkSize == LazLayout.VARIABLE_CHUNKS;
    List<PointBlock> blocks = new ArrayList<>();
    long position = start;
    long listed = 0;
    int count = 0;
    int bytes = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      count =
          variable ? entries.code(count, 0, 0) : (int) Math.min(layout.chunkSize, points - listed);
      bytes = entries.code(bytes, 0, 1);
      if (count < 0 || bytes < 0 || position + bytes > end) {
        throw new CorruptStreamException();
      }
      if (count > 0) {
        blocks.add(new PointBlock(position, position + bytes, count));
      } else if (!variable
          && bytes >= layout.recordLength + 4 * RecordCodec.layerCount(layout.items) + 8) {
        throw new CloudException(
            file,
            "holds more compressed points than the " + points + " in its header",
            CloudException.FETCH_AGAIN);
      }
      position += bytes;
      listed += count;
    }
    if (listed < points) {
      throw new CloudException(
          file,
          "holds at most " + listed + " of the " + points + " points in its header",
          CloudException.FETCH_AGAIN);
    }
    return blocks;
  }

  /** Decodes a block, in batches that fill at most {@code buffer}. */
  public void read(FileChannel channel, PointBlock block, byte[] buffer, RecordSink sink)
      throws IOException {
    boolean fixed = layout.compressor != LazLayout.UNCHUNKED && layout.chunkSize > 0;
    try {
      var feed = new ByteWindow(channel, block.start(), block.end());
      for (long left = block.points(); left > 0; ) {
        long count = fixed ? Math.min(left, layout.chunkSize) : left;
        readChunk(feed, count, buffer, sink);
        left -= count;
      }
      if (block.end() < channel.size()) {
        requireSpent(feed);
      }
    } catch (CorruptStreamException e) {
      throw new CloudException(
          file,
          "has damaged compressed points between bytes " + block.start() + " and " + block.end(),
          CloudException.FETCH_AGAIN,
          e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A decoder that has lost its way rarely ends where the stream does, which shows most damage. */
  private static void requireSpent(ByteWindow feed) {
    if (feed.remaining() > 4) {
      throw new CorruptStreamException();
    }
  }

  private void readChunk(ByteWindow feed, long count, byte[] buffer, RecordSink sink)
      throws IOException {
    int length = layout.recordLength;
    byte[] first = new byte[length];
    for (int i = 0; i < length; i++) {
      first[i] = (byte) feed.next();
    }
    List<ByteWindow> layerFeeds =
        layout.compressor == LazLayout.LAYERED ? splitLayers(feed) : List.of();
    if (count == 1 && !layerFeeds.isEmpty()) {
      sink.accept(first, 1);
      return;
    }
    RecordCodec codec =
        layerFeeds.isEmpty()
            ? RecordCodec.interleaved(layout.items, first, new RangeDecoder(feed))
            : RecordCodec.layered(
                layout.items,
                first,
                layerFeeds.stream()
                    .map(layer -> layer.remaining() == 0 ? null : new RangeDecoder(layer))
                    .toArray(RangeCoder[]::new));
    System.arraycopy(first, 0, buffer, 0, length);
    int capacity = buffer.length / length;
    int held = 1;
    for (long left = count; left > 0; held = 0) {
      int batch = (int) Math.min(capacity, left);
      for (int i = held; i < batch; i++) {
        codec.code(buffer, i * length);
      }
      sink.accept(buffer, batch);
      left -= batch;
    }
    layerFeeds.forEach(LazReader::requireSpent);
  }

  private List<ByteWindow> splitLayers(ByteWindow feed) {
    feed.nextInt(); // the chunk's point count, known already
    int[] sizes = new int[RecordCodec.layerCount(layout.items)];
    Arrays.setAll(sizes, i -> feed.nextInt());
    return Arrays.stream(sizes).mapToObj(feed::take).toList();
  }
}
