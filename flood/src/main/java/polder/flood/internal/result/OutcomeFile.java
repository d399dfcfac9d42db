package polder.flood.internal.result;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import polder.scenario.file.Json;

/**
 * An outcome as the cache holds it, for this version alone. Blocks of nothing but zeros, as dry
 * land gives, take a byte. A checksum at the end tells a damaged file.
 */
public final class OutcomeFile {
  private static final int BLOCK = 4096;
  private static final byte[] ZEROS = new byte[BLOCK];

  /** Copies some values of an array to or from a block. */
  private interface Copy {
    void of(ByteBuffer block, int first, int count);
  }

  private OutcomeFile() {}

  public static void write(Outcome outcome, Path file) throws IOException {
    var sum = new CRC32C();
    try (var out =
        new DataOutputStream(
            new CheckedOutputStream(
                new BufferedOutputStream(Files.newOutputStream(file), 1 << 16), sum))) {
      int[] owners = outcome.owners();
      int cells = outcome.record().bottom.length;
      out.writeInt(cells);
      write(
          out,
          owners.length,
          Integer.BYTES,
          (block, first, count) -> block.asIntBuffer().put(owners, first, count));
      for (float[] values : outcome.record().arrays()) {
        write(
            out,
            cells,
            Float.BYTES,
            (block, first, count) -> block.asFloatBuffer().put(values, first, count));
      }
      out.writeInt(outcome.frames().size());
      for (Frame frame : outcome.frames()) {
        out.writeDouble(frame.seconds);
        out.writeFloat(frame.unit);
        write(
            out,
            cells,
            Character.BYTES,
            (block, first, count) -> block.asCharBuffer().put(frame.steps, first, count));
      }
      out.writeInt(outcome.rims().size());
      for (Map.Entry<Integer, Float> rim : outcome.rims().entrySet()) {
        out.writeInt(rim.getKey());
        out.writeFloat(rim.getValue());
      }
      byte[] account = Json.MAPPER.writeValueAsBytes(outcome.account());
      out.writeInt(account.length);
      out.write(account);
      out.writeLong(sum.getValue());
    }
  }

  private static void write(DataOutputStream out, int length, int size, Copy copy)
      throws IOException {
    var block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    for (int first = 0; first < length; first += BLOCK / size) {
      int count = Math.min(BLOCK / size, length - first);
      copy.of(block, first, count);
      boolean empty = Arrays.equals(block.array(), 0, count * size, ZEROS, 0, count * size);
      out.writeBoolean(empty);
      out.write(block.array(), 0, empty ? 0 : count * size);
    }
  }

  /**
   * Reads one back.
   *
   * @param pixels the number that its ground has
   */
  public static Outcome read(Path file, int pixels) throws IOException {
    var sum = new CRC32C();
    try (var in =
        new DataInputStream(
            new CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(file), 1 << 16), sum))) {
      int cells = in.readInt();
      // No solver has many more cells than pixels, but for the closed rim of a thin strip.
      if (cells < 0 || cells > 40L * pixels + 200) {
        throw new IOException("damaged");
      }
      int[] owners = new int[pixels];
      read(
          in,
          pixels,
          Integer.BYTES,
          (block, first, count) -> block.asIntBuffer().get(owners, first, count));
      var record = new CellRecord(cells);
      for (float[] values : record.arrays()) {
        read(
            in,
            cells,
            Float.BYTES,
            (block, first, count) -> block.asFloatBuffer().get(values, first, count));
      }
      List<Frame> frames = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        var frame = new Frame(in.readDouble(), in.readFloat(), new char[cells]);
        read(
            in,
            cells,
            Character.BYTES,
            (block, first, count) -> block.asCharBuffer().get(frame.steps, first, count));
        frames.add(frame);
      }
      Map<Integer, Float> rims = new HashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        rims.put(in.readInt(), in.readFloat());
      }
      byte[] account = in.readNBytes(Math.max(0, in.readInt()));
      long expected = sum.getValue();
      if (in.readLong() != expected) {
        throw new IOException("damaged");
      }
      return new Outcome(
          owners, rims, record, frames, Json.MAPPER.readValue(account, Account.class));
    }
  }

  private static void read(DataInputStream in, int length, int size, Copy copy) throws IOException {
    var block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    for (int first = 0; first < length; first += BLOCK / size) {
      int count = Math.min(BLOCK / size, length - first);
      if (!in.readBoolean()) {
        in.readFully(block.array(), 0, count * size);
        copy.of(block, first, count);
      }
    }
  }
}
