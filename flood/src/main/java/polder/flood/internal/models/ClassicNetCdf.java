package polder.flood.internal.models;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A NetCDF file in the classic, 64-bit offset or 64-bit data format (CDF-1, 2 and 5). */
final class ClassicNetCdf implements Store {
  /** The bytes in a value, by the number of its type. */
  private static final int[] BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

  private static final int CHAR = 2;
  private static final int MAX_ITEMS = 1 << 16;
  private static final int MAX_ATTRIBUTE = 1 << 21;

  private final FileChannel channel;
  private final DataInputStream header;
  private final int version;
  private final Map<String, Object> attributes;
  private final Map<String, Stored> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The bytes from one index of the unlimited dimension to the next. */
  private final long recordBytes;

  /** Reads the header, and checks that the file is as long as that says. */
  ClassicNetCdf(FileChannel channel) throws IOException {
    this.channel = channel;
    header = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
    version = header.readInt() & 0xff;
    long records = whole();
    int[] dimensions = new int[listLength()];
    for (int i = 0; i < dimensions.length; i++) {
      name();
      dimensions[i] = count(Integer.MAX_VALUE);
    }
    attributes = attributes();
    for (int left = listLength(); left > 0; left--) {
      Stored variable = variable(dimensions);
      variables.put(variable.name, variable);
    }
    List<Stored> growing = variables.values().stream().filter(each -> each.grows).toList();
    // A record of a single variable has no padding.
    recordBytes =
        growing.stream()
            .mapToLong(each -> growing.size() == 1 ? each.rowBytes() : (each.rowBytes() + 3) & ~3L)
            .sum();
    if (records == -1 && recordBytes > 0) {
      // A file that was streamed leaves the number of records to its length.
      long start = growing.stream().mapToLong(each -> each.begin).min().orElseThrow();
      records = (channel.size() - start) / recordBytes;
    }
    for (Stored variable : variables.values()) {
      if (variable.grows) {
        variable.shape[0] = Math.toIntExact(records);
      }
      variable.checkPresent();
    }
  }

  static boolean startsWith(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).matches("(?s)CDF[\\x01\\x02\\x05].*");
  }

  private long whole() throws IOException {
    return version == 5 ? header.readLong() : header.readInt();
  }

  private int count(int most) throws IOException {
    long count = whole();
    if (count < 0 || count > most) {
      throw UnusableResults.damaged("its header has an impossible count");
    }
    return (int) count;
  }

  private int listLength() throws IOException {
    header.skipNBytes(Integer.BYTES);
    return count(MAX_ITEMS);
  }

  private byte[] padded(int length) throws IOException {
    byte[] bytes = new byte[length];
    header.readFully(bytes);
    header.skipNBytes(-length & 3);
    return bytes;
  }

  private String name() throws IOException {
    return new String(padded(count(MAX_ITEMS)), StandardCharsets.UTF_8);
  }

  private int type() throws IOException {
    int type = header.readInt();
    if (type < 1 || type >= BYTES.length) {
      throw UnusableResults.damaged("its header has an unknown type of number");
    }
    return type;
  }

  private Map<String, Object> attributes() throws IOException {
    Map<String, Object> found = new HashMap<>();
    for (int left = listLength(); left > 0; left--) {
      String name = name();
      int type = type();
      int count = count(MAX_ATTRIBUTE);
      byte[] bytes = padded(count * BYTES[type]);
      found.put(
          name,
          type == CHAR
              ? new String(bytes, StandardCharsets.UTF_8)
              : decode(ByteBuffer.wrap(bytes), type, count));
    }
    return found;
  }

  private Stored variable(int[] dimensions) throws IOException {
    String name = name();
    int[] shape = new int[count(1024)];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = dimensions[count(dimensions.length - 1)];
    }
    Map<String, Object> own = attributes();
    int type = type();
    // The size that follows overflows for large variables, and the shape tells it anyway.
    whole();
    return new Stored(name, shape, own, type, version == 1 ? header.readInt() : header.readLong());
  }

  private static double[] decode(ByteBuffer bytes, int type, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] =
          switch (type) {
            case 1, CHAR -> bytes.get();
            case 3 -> bytes.getShort();
            case 4 -> bytes.getInt();
            case 5 -> bytes.getFloat();
            case 6 -> bytes.getDouble();
            case 7 -> Byte.toUnsignedInt(bytes.get());
            case 8 -> Short.toUnsignedInt(bytes.getShort());
            case 9 -> (double) Integer.toUnsignedLong(bytes.getInt());
            default -> (double) bytes.getLong();
          };
    }
    return values;
  }

  @Override
  public List<String> names(String group) {
    return group.isEmpty() ? List.copyOf(variables.keySet()) : List.of();
  }

  @Override
  public Optional<Variable> find(String path) {
    return Optional.ofNullable(variables.get(path));
  }

  @Override
  public String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  private final class Stored extends Variable {
    private final Map<String, Object> own;
    private final int type;
    private final long begin;
    private final boolean grows;

    Stored(String name, int[] shape, Map<String, Object> own, int type, long begin) {
      super(name, shape);
      this.own = own;
      this.type = type;
      this.begin = begin;
      grows = shape.length > 0 && shape[0] == 0;
    }

    long rowBytes() {
      return Math.multiplyExact(rowSize(), BYTES[type]);
    }

    long start(int row) {
      return Math.addExact(begin, Math.multiplyExact(grows ? recordBytes : rowBytes(), row));
    }

    void checkPresent() throws IOException {
      if (begin < 0
          || rows() < 0
          || (rows() > 0 && start(rows() - 1) > channel.size() - rowBytes())) {
        throw UnusableResults.damaged("it ends before \"" + name + "\" does");
      }
    }

    @Override
    @Nullable Object attribute(String key) {
      return own.get(key);
    }

    @Override
    double[] stored(int first, int count) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(rowBytes() * count));
      int together = grows ? 1 : count;
      for (int row = 0; row < count; row += together) {
        int from = bytes.position();
        bytes.limit(from + (int) rowBytes() * together);
        while (bytes.hasRemaining()) {
          if (channel.read(bytes, start(first + row) + bytes.position() - from) < 0) {
            throw new EOFException();
          }
        }
      }
      return decode(bytes.flip(), type, (int) rowSize() * count);
    }
  }
}
