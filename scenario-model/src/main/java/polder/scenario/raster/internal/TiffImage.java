package polder.scenario.raster.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import polder.scenario.BadFileException;
import polder.scenario.raster.internal.codec.Compression;
import polder.scenario.raster.internal.codec.Lerc;
import polder.scenario.raster.internal.codec.Predictor;
import polder.scenario.raster.internal.codec.SampleType;

/** The samples of one image in a TIFF, decoded from its strips or tiles as they are asked for. */
final class TiffImage implements AutoCloseable {
  /** The most that is decoded at once: a tile, a row, or a strip in LERC. */
  private static final int MAX_BLOCK_BYTES = 256 << 20;

  /** Larger strips are decoded in parts, as some writers put the whole image in one. */
  private static final int PART_BYTES = 4 << 20;

  private static final int CACHE_BYTES = 32 << 20;

  final int width;
  final int height;
  final int samples;
  final SampleType type;
  final Compression compression;

  private final Path file;
  private final TiffDirectory tags;
  private final boolean tiled;
  private final int blockWidth;
  private final int blockHeight;
  private final int across;
  private final int down;

  /** The samples of a pixel that lie in one block: all of them, or one. */
  private final int interleaved;

  private final long rowBytes;
  private final int partRows;
  private final int predictor;
  private final boolean bitsReversed;
  private final double[] offsets;
  private final double[] lengths;

  private record Part(int block, int index) {}

  /** A block that has been decoded up to a part. */
  private record Cursor(InputStream input, int nextPart) {}

  private final Map<Part, ByteBuffer> cache = new LinkedHashMap<>(16, 0.75f, true);
  private long cachedBytes;

  /** By block. */
  private final Map<Integer, Cursor> cursors = new LinkedHashMap<>();

  TiffImage(Path file, TiffDirectory tags) throws IOException {
    this.file = file;
    this.tags = tags;
    width = tags.number(TiffDirectory.WIDTH, 0);
    height = tags.number(TiffDirectory.HEIGHT, 0);
    samples = tags.number(TiffDirectory.SAMPLES, 1);
    int format = tags.number(TiffDirectory.SAMPLE_FORMAT, SampleType.UNSIGNED);
    type =
        new SampleType(
            format == 4 ? SampleType.UNSIGNED : format, tags.number(TiffDirectory.BITS, 1));
    compression = Compression.of(tags.number(TiffDirectory.COMPRESSION, 1));
    predictor = compression.takesPredictor() ? tags.number(TiffDirectory.PREDICTOR, 1) : 1;
    bitsReversed = tags.number(TiffDirectory.FILL_ORDER, 1) == 2;
    tiled = tags.has(TiffDirectory.TILE_WIDTH);
    blockWidth = tags.number(TiffDirectory.TILE_WIDTH, width);
    blockHeight =
        tiled
            ? tags.number(TiffDirectory.TILE_HEIGHT, 0)
            : Math.min(height, tags.number(TiffDirectory.STRIP_ROWS, height));
    if (width < 1 || height < 1 || blockWidth < 1 || blockHeight < 1 || type.bits() < 1) {
      throw new IOException("the image has no size");
    }
    if (samples < 1 || samples > 65_535) {
      throw new IOException("the image has no bands");
    }
    across = (width - 1) / blockWidth + 1;
    down = (height - 1) / blockHeight + 1;
    interleaved = tags.number(TiffDirectory.PLANAR, 1) == 2 ? 1 : samples;
    rowBytes = (Math.multiplyExact((long) blockWidth * interleaved, type.bits()) + 7) / 8;
    partRows =
        tiled || compression == Compression.LERC
            ? blockHeight
            : (int) Math.max(1, Math.min(blockHeight, PART_BYTES / rowBytes));
    boolean tileTags = tags.has(TiffDirectory.TILE_OFFSETS);
    offsets = tags.numbers(tileTags ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
    lengths = tags.numbers(tileTags ? TiffDirectory.TILE_LENGTHS : TiffDirectory.STRIP_LENGTHS);
    if (Math.min(offsets.length, lengths.length) < (double) across * down * samples / interleaved) {
      throw new IOException("strips or tiles are missing");
    }
  }

  /** Refuses an image whose samples cannot be decoded, and says why. */
  void checkReadable() throws IOException {
    if (compression == Compression.PICTURE || compression == Compression.UNSUPPORTED) {
      throw unsupported(Compression.nameOf(tags.number(TiffDirectory.COMPRESSION, 1)));
    }
    if (!type.isReadable()) {
      throw new BadFileException(
          file,
          "holds "
              + (type.format() > 4 ? "complex numbers" : "numbers of " + type.bits() + " bits"),
          "export it as Float32");
    }
    boolean wholeBytes = type.bits() >= 8 && Integer.bitCount(type.bits()) == 1;
    if (predictor != Predictor.NONE
        && !(predictor == Predictor.HORIZONTAL && wholeBytes)
        && !(predictor == Predictor.FLOATING && type.isFloat())) {
      throw unsupported("predictor " + predictor);
    }
    if ((double) rowBytes * partRows > MAX_BLOCK_BYTES) {
      throw new BadFileException(
          file,
          "has tiles or strips of over " + (MAX_BLOCK_BYTES >> 20) + " MB",
          "export it again with smaller tiles");
    }
  }

  private BadFileException unsupported(String method) {
    return new BadFileException(
        file,
        "is compressed with " + method + ", which Polder does not read here",
        "export it again with DEFLATE, LZW or ZSTD");
  }

  /**
   * One row of one sample, as it is stored.
   *
   * @param absent the value in strips and tiles that a sparse file leaves out
   */
  void readRow(int sample, int row, double absent, double[] target) throws IOException {
    int plane = interleaved == 1 ? sample : 0;
    int within = row % blockHeight;
    for (int column = 0; column < across; column++) {
      int block = (plane * down + row / blockHeight) * across + column;
      int left = column * blockWidth;
      int count = Math.min(blockWidth, width - left);
      if (lengths[block] == 0) {
        Arrays.fill(target, left, left + count, absent);
        continue;
      }
      ByteBuffer bytes = cached(new Part(block, within / partRows));
      int start = (int) (within % partRows * rowBytes);
      for (int i = 0; i < count; i++) {
        target[left + i] = type.get(bytes, start, i * interleaved + sample - plane);
      }
    }
  }

  private ByteBuffer cached(Part part) throws IOException {
    ByteBuffer bytes = cache.get(part);
    if (bytes == null) {
      bytes = compression == Compression.LERC ? decodeLerc(part.block) : decode(part);
      cache.put(part, bytes);
      cachedBytes += bytes.limit();
      // A row of tiles stays, in up to four planes, as each is needed again for the next row.
      long kept = (long) across * Math.min(4, samples / interleaved);
      for (Iterator<ByteBuffer> oldest = cache.values().iterator();
          cachedBytes > CACHE_BYTES && cache.size() > kept; ) {
        cachedBytes -= oldest.next().limit();
        oldest.remove();
      }
    }
    return bytes;
  }

  /** The last strip is cut short; tiles are always whole. */
  private int rowsIn(int block) {
    return tiled ? blockHeight : Math.min(blockHeight, height - block % down * blockHeight);
  }

  private ByteBuffer decode(Part part) throws IOException {
    Cursor cursor = cursors.remove(part.block);
    if (cursor != null && cursor.nextPart > part.index) {
      cursor.input.close();
      cursor = null;
    }
    InputStream input = cursor == null ? compression.expand(packed(part.block)) : cursor.input;
    int rowsLeft = rowsIn(part.block) - part.index * partRows;
    input.skipNBytes((part.index - (cursor == null ? 0 : cursor.nextPart)) * rowBytes * partRows);
    byte[] bytes = new byte[(int) (Math.min(partRows, rowsLeft) * rowBytes)];
    if (input.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new EOFException();
    }
    if (rowsLeft > partRows) {
      cursors.put(part.block, new Cursor(input, part.index + 1));
    } else {
      if (compression == Compression.DEFLATE || compression == Compression.LZMA) {
        // Reaching the end verifies the checksum. A last strip may be padded to full height.
        input.readNBytes((int) (rowBytes * partRows));
      }
      input.close();
    }
    ByteBuffer rows = ByteBuffer.wrap(bytes).order(tags.order);
    Predictor.undo(predictor, rows, (int) rowBytes, type.bits() / 8, interleaved);
    return rows;
  }

  private ByteBuffer decodeLerc(int block) throws IOException {
    double[] parameters = tags.numbers(TiffDirectory.LERC_PARAMETERS);
    Compression outer =
        switch (parameters.length < 2 ? 0 : (int) parameters[1]) {
          case 1 -> Compression.DEFLATE;
          case 2 -> Compression.ZSTD;
          default -> Compression.NONE;
        };
    try (InputStream input = outer.expand(packed(block))) {
      byte[] blobs = input.readNBytes((int) (2 * rowBytes * blockHeight) + (1 << 20));
      return ByteBuffer.wrap(Lerc.decode(blobs, blockWidth, rowsIn(block), interleaved, type))
          .order(tags.order);
    } catch (Lerc.OtherVersion e) {
      throw unsupported(String.valueOf(e.getMessage()));
    }
  }

  /** A block's bytes as they are in the file. */
  private InputStream packed(int block) {
    long end = (long) (offsets[block] + lengths[block]);
    var range =
        new InputStream() {
          private long position = (long) offsets[block];

          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            if (position >= end) {
              return -1;
            }
            int count = (int) Math.min(length, end - position);
            tags.read(position, count).get(target, offset, count);
            position += count;
            for (int i = offset; bitsReversed && i < offset + count; i++) {
              target[i] = (byte) (Integer.reverse(target[i]) >> 24);
            }
            return count;
          }
        };
    return new BufferedInputStream(range, (int) Math.max(1, Math.min(1 << 16, lengths[block])));
  }

  @Override
  public void close() throws IOException {
    cache.clear();
    for (Cursor cursor : cursors.values()) {
      cursor.input.close();
    }
  }
}
