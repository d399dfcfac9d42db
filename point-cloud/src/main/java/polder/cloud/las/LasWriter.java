package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.Channels;
import polder.cloud.PointFormat;
import polder.cloud.Tally;
import polder.cloud.Xyz;
import polder.cloud.laz.LazLayout;
import polder.cloud.laz.LazWriter;

/**
 * Streams records into a LAS file, or a LAZ file if the name ends in ".laz". The header is
 * completed on closing.
 */
public final class LasWriter implements Closeable {
  private static final int PLAIN_BATCH = 8192;

  private final LasSchema schema;
  private final PointFormat format;
  private final String software;
  private final FileChannel channel;
  private final List<Vlr> records;
  private final @Nullable LazWriter laz;
  private final byte[] pending;
  private final Tally tally = new Tally();
  private final long[] byReturn = new long[16];
  private final int headerLength;
  private final int pointsStart;
  private int held;

  /**
   * @param software names the writer in the header, in at most 32 bytes
   */
  public LasWriter(Path file, LasSchema schema, String software) throws IOException {
    this.schema = schema;
    this.software = software;
    format = schema.format();
    records = new ArrayList<>(schema.records);
    records.removeIf(record -> record.user.equals(LazLayout.USER) || record.data.length > 0xFFFF);
    boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".laz");
    LazLayout layout = LazLayout.of(format);
    if (compressed) {
      records.add(new Vlr(LazLayout.USER, LazLayout.RECORD, layout.toRecord()));
    }
    boolean needsVersion4 = format.id() > 3 || (schema.encoding & LasSchema.WKT_FLAG) != 0;
    headerLength = needsVersion4 ? LasHeader.LONG_LENGTH : LasHeader.SHORT_LENGTH;
    pointsStart =
        headerLength + records.stream().mapToInt(record -> Vlr.HEADER + record.data.length).sum();
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING);
    channel.position(pointsStart);
    laz = compressed ? new LazWriter(layout, channel) : null;
    pending = new byte[format.length() * (laz == null ? PLAIN_BATCH : laz.chunkSize())];
  }

  /** Adds the record that starts at {@code at}. */
  public void write(byte[] source, int at) throws IOException {
    System.arraycopy(source, at, pending, held * format.length(), format.length());
    byReturn[format.returnNumber(source, at)]++;
    if (++held * format.length() == pending.length) {
      flush();
    }
  }

  private void flush() throws IOException {
    tally.add(format, pending, held);
    if (laz == null) {
      Channels.append(channel, ByteBuffer.wrap(pending, 0, held * format.length()));
    } else if (held > 0) {
      laz.writeChunk(pending, held);
    }
    held = 0;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      flush();
      if (laz != null) {
        laz.finish();
      }
      Channels.write(channel, header(), 0);
    }
  }

  private ByteBuffer header() throws IOException {
    boolean extended = headerLength == LasHeader.LONG_LENGTH;
    boolean shortCounts = !format.isModern() && tally.points() <= 0xFFFF_FFFFL;
    if (!extended && !shortCounts) {
      throw new IOException("LAS 1.2 holds at most 4,294,967,295 points; write a smaller area.");
    }
    var bytes = ByteBuffer.allocate(pointsStart).order(ByteOrder.LITTLE_ENDIAN);
    // Of the encoding flags, the kind of GPS time and of CRS still hold; waveforms are not copied.
    bytes
        .putInt(0, LasHeader.SIGNATURE)
        .putShort(6, (short) (schema.encoding & (1 | LasSchema.WKT_FLAG)));
    bytes
        .put(24, (byte) 1)
        .put(25, (byte) (extended ? 4 : 2))
        .put(58, Arrays.copyOf(software.getBytes(UTF_8), 32));
    bytes.putShort(94, (short) headerLength).putInt(96, pointsStart).putInt(100, records.size());
    bytes
        .put(104, (byte) (format.id() | (laz == null ? 0 : 0x80)))
        .putShort(105, (short) format.length());
    for (int i = 0; shortCounts && i <= 5; i++) {
      bytes.putInt(107 + 4 * i, (int) (i == 0 ? tally.points() : byReturn[i]));
    }
    for (int i = 0; extended && i <= 15; i++) {
      bytes.putLong(247 + 8 * i, i == 0 ? tally.points() : byReturn[i]);
    }
    Box bounds = tally.bounds(schema.lattice()).orElse(new Box(Xyz.ZERO, Xyz.ZERO));
    for (int axis = 0; axis < 3; axis++) {
      bytes
          .putDouble(131 + 8 * axis, schema.lattice().unit().get(axis))
          .putDouble(155 + 8 * axis, schema.lattice().origin().get(axis));
      bytes
          .putDouble(179 + 16 * axis, bounds.max().get(axis))
          .putDouble(187 + 16 * axis, bounds.min().get(axis));
    }
    bytes.position(headerLength);
    records.forEach(record -> record.writeTo(bytes));
    return bytes.flip();
  }
}
