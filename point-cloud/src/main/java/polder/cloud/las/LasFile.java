package polder.cloud.las;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.Channels;
import polder.cloud.CloudException;
import polder.cloud.PointBlock;
import polder.cloud.RecordSink;
import polder.cloud.laz.LazLayout;
import polder.cloud.laz.LazReader;

/**
 * A LAS or LAZ file, split into blocks that any number of threads can read at once. It holds no
 * open handle, so that a cloud may have thousands of tiles.
 */
public final class LasFile {
  private static final int BLOCK_POINTS = 1 << 16;
  private static final int BATCH_BYTES = 1 << 17;

  /** Opens a file anew, each time that it is asked. */
  @FunctionalInterface
  public interface Opener {
    FileChannel open() throws IOException;
  }

  private final Path path;
  private final Opener opener;
  private final LasHeader header;
  private final @Nullable LazReader laz;
  private final List<PointBlock> blocks;
  private final List<String> warnings = new ArrayList<>();

  private LasFile(Path path, Opener opener, FileChannel channel) throws IOException {
    this.opener = opener;
    this.path = path;
    header = new LasHeader(path, channel);
    if (header.compressed) {
      LazLayout layout =
          Vlr.find(header.schema.records, LazLayout.USER, LazLayout.RECORD)
              .flatMap(record -> LazLayout.parse(record, header.schema.format()))
              .orElseThrow(
                  () ->
                      new CloudException(
                          path,
                          "is compressed in a way that Polder does not know, or its LASzip record is damaged",
                          "save it again as LAS or standard LAZ"));
      laz = new LazReader(path, layout);
      boolean bare = header.claimedPoints == 0 && channel.size() <= header.pointsStart + 8;
      blocks = bare ? List.of() : laz.blocks(channel, header.pointsStart, header.claimedPoints);
    } else {
      laz = null;
      blocks = plainBlocks();
    }
  }

  /**
   * Reads the header and finds the blocks, of a file or of the {@link WebFile} that a shortcut
   * stands for.
   */
  public static LasFile open(Path path) throws IOException {
    WebFile remote = WebFile.isShortcut(path) ? new WebFile(path) : null;
    return open(path, () -> remote == null ? FileChannel.open(path) : new RangeChannel(remote));
  }

  /** The same for a file that lies elsewhere, and that messages call by a name. */
  public static LasFile open(Path name, Opener opener) throws IOException {
    try (FileChannel channel = opener.open()) {
      return new LasFile(name, opener, channel);
    }
  }

  /** Whether it claims to be a Cloud Optimized Point Cloud. */
  public boolean isCopc() {
    return header.copc.isPresent() && laz != null;
  }

  /** Empty unless it is one, and its octree is sound. */
  public Optional<CopcTree> copcTree() throws IOException {
    try (FileChannel channel = opener.open()) {
      return isCopc()
          ? CopcTree.read(channel, header.copc.orElseThrow(), points())
          : Optional.empty();
    }
  }

  private List<PointBlock> plainBlocks() throws CloudException {
    int length = header.schema.format().length();
    long room = Math.max(0, header.pointsEnd - header.pointsStart) / length;
    if (room < header.claimedPoints) {
      throw new CloudException(
          path,
          "is cut short: it holds "
              + room
              + " of the "
              + header.claimedPoints
              + " points in its header",
          CloudException.FETCH_AGAIN);
    }
    // A writer that was stopped leaves its points behind a count of zero.
    long points = header.claimedPoints == 0 ? room : header.claimedPoints;
    if (room > header.claimedPoints && !header.schema.format().hasWaveform()) {
      warnings.add(
          path
              + " has room for "
              + room
              + " points but its header counts "
              + header.claimedPoints
              + "; "
              + points
              + " were read.");
    }
    List<PointBlock> runs = new ArrayList<>();
    for (long first = 0; first < points; first += BLOCK_POINTS) {
      long count = Math.min(BLOCK_POINTS, points - first);
      long start = header.pointsStart + first * length;
      runs.add(new PointBlock(start, start + count * length, count));
    }
    return runs;
  }

  public Path path() {
    return path;
  }

  public LasSchema schema() {
    return header.schema;
  }

  /** The bounds in the header: a hint, and often wrong. */
  public Box claimedBounds() {
    return header.claimedBounds;
  }

  /** The name of the program that wrote the file. */
  public String software() {
    return header.software;
  }

  /** Sentences about oddities that do not stop the file from being read. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public long points() {
    return blocks.stream().mapToLong(PointBlock::points).sum();
  }

  /**
   * The file's blocks in order, gathered into runs of at least {@code points} where there are
   * enough.
   */
  public List<List<PointBlock>> runs(long points) {
    List<List<PointBlock>> runs = new ArrayList<>();
    int first = 0;
    long held = 0;
    for (int i = 0; i < blocks.size(); i++) {
      held += blocks.get(i).points();
      if (held >= points || i == blocks.size() - 1) {
        runs.add(blocks.subList(first, i + 1));
        first = i + 1;
        held = 0;
      }
    }
    return runs;
  }

  /** Passes on every record of the file, in order and uncompressed. */
  public void read(RecordSink sink) throws IOException {
    read(blocks, sink);
  }

  /** Up to so many records from the start of a block, without decoding the rest. */
  public byte[] firstRecords(PointBlock block, int most) throws IOException {
    int length = header.schema.format().length();
    var records = new ByteArrayOutputStream();
    try {
      read(
          List.of(block),
          new byte[most * length],
          (batch, count) -> {
            records.write(batch, 0, count * length);
            throw new CancellationException();
          });
    } catch (CancellationException e) {
      // The first batch is all that was wanted.
    }
    return records.toByteArray();
  }

  /** Passes on the records of some blocks, in order and uncompressed. */
  public void read(List<PointBlock> run, RecordSink sink) throws IOException {
    int length = header.schema.format().length();
    read(run, new byte[BATCH_BYTES / length * length], sink);
  }

  private void read(List<PointBlock> run, byte[] buffer, RecordSink sink) throws IOException {
    int length = header.schema.format().length();
    try (FileChannel channel = opener.open()) {
      for (PointBlock block : run) {
        if (channel instanceof RangeChannel remote) {
          remote.expect(block.start(), block.end());
        }
        if (laz != null) {
          laz.read(channel, block, buffer, sink);
          continue;
        }
        for (long at = block.start(); at < block.end(); at += buffer.length) {
          int bytes = (int) Math.min(buffer.length, block.end() - at);
          Channels.read(channel, ByteBuffer.wrap(buffer, 0, bytes), at);
          sink.accept(buffer, bytes / length);
        }
      }
    } catch (EOFException e) {
      throw new CloudException(
          path, "became shorter while it was being read", "try again when it is complete", e);
    }
  }
}
