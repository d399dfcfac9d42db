package polder.scenario.raster.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tags of one image in a TIFF or BigTIFF file. Their values are read when asked for. */
final class TiffDirectory {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES = 277;
  static final int STRIP_ROWS = 278;
  static final int STRIP_LENGTHS = 279;
  static final int PLANAR = 284;
  static final int SOFTWARE = 305;
  static final int PREDICTOR = 317;
  static final int PALETTE = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_LENGTHS = 325;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int PIXEL_SCALE = 33550;
  static final int TIE_POINTS = 33922;
  static final int TRANSFORMATION = 34264;
  static final int GEO_KEYS = 34735;
  static final int GEO_DOUBLES = 34736;
  static final int GEO_TEXT = 34737;
  static final int GDAL_METADATA = 42112;
  static final int GDAL_NO_DATA = 42113;
  static final int LERC_PARAMETERS = 50674;

  /** The bytes in a value of each field type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int MAX_FIELD_BYTES = 1 << 28;

  /** A mask comes before or among the overviews, of which there are at most a few dozen. */
  private static final int MAX_DIRECTORIES = 64;

  private record Field(int type, long count, long position) {}

  final ByteOrder order;
  private final RandomAccessFile input;
  private final Map<Integer, Field> fields = new HashMap<>();
  private final long next;

  private TiffDirectory(RandomAccessFile input, ByteOrder order, boolean big, long start)
      throws IOException {
    this.input = input;
    this.order = order;
    int word = big ? 8 : 4;
    int entry = 4 + 2 * word;
    long count = big ? read(start, 8).getLong() : read(start, 2).getChar();
    long first = start + (big ? 8 : 2);
    ByteBuffer entries = read(first, Math.multiplyExact(count, entry) + word);
    for (int i = 0; i < count; i++) {
      int tag = entries.getChar();
      int type = entries.getChar();
      long values = word(entries, big);
      long inline = first + entries.position();
      long offset = word(entries, big);
      if (type < SIZES.length && SIZES[type] > 0 && values > 0 && values <= Integer.MAX_VALUE) {
        fields.putIfAbsent(
            tag, new Field(type, values, values * SIZES[type] <= word ? inline : offset));
      }
    }
    next = word(entries, big);
  }

  private static long word(ByteBuffer bytes, boolean big) {
    return big ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  /** Whether a file starts as a TIFF does. */
  static boolean isTiff(RandomAccessFile input) throws IOException {
    input.seek(0);
    return input.length() >= 4
        && Set.of(0x49492A00, 0x49492B00, 0x4D4D002A, 0x4D4D002B).contains(input.readInt());
  }

  /** The main image first, then masks, overviews and further pages. */
  static List<TiffDirectory> allOf(RandomAccessFile input) throws IOException {
    byte[] start = new byte[16];
    input.seek(0);
    input.readFully(start);
    ByteOrder order = start[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer header = ByteBuffer.wrap(start).order(order);
    boolean big = header.getChar(2) == 43;
    long position = word(header.position(big ? 8 : 4), big);
    List<TiffDirectory> all = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    while (seen.add(position) && all.size() < MAX_DIRECTORIES) {
      var directory = new TiffDirectory(input, order, big, position);
      all.add(directory);
      position = directory.next;
      if (position == 0) {
        break;
      }
    }
    return all;
  }

  /** Any part of the file, in its byte order. */
  ByteBuffer read(long position, long length) throws IOException {
    if (position < 0
        || length < 0
        || length > MAX_FIELD_BYTES
        || position > input.length() - length) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) length];
    input.seek(position);
    input.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(order);
  }

  boolean has(int tag) {
    return fields.containsKey(tag);
  }

  /** The first value, capped at the largest int. */
  int number(int tag, int otherwise) throws IOException {
    return has(tag) ? (int) numbers(tag)[0] : otherwise;
  }

  /** Empty if the tag is absent. Doubles hold every position in a file exactly. */
  double[] numbers(int tag) throws IOException {
    Field field = fields.get(tag);
    if (field == null) {
      return new double[0];
    }
    ByteBuffer bytes = read(field.position, field.count * SIZES[field.type]);
    double[] values = new double[(int) field.count];
    Arrays.setAll(
        values,
        i ->
            switch (field.type) {
              case 3 -> bytes.getChar();
              case 4, 13 -> word(bytes, false);
              case 5 -> word(bytes, false) / (double) word(bytes, false);
              case 6 -> bytes.get();
              case 8 -> bytes.getShort();
              case 9 -> bytes.getInt();
              case 10 -> bytes.getInt() / (double) bytes.getInt();
              case 11 -> bytes.getFloat();
              case 12 -> bytes.getDouble();
              case 16, 17, 18 -> (double) bytes.getLong();
              default -> bytes.get() & 0xFF;
            });
    return values;
  }

  /** One character for each byte, without the closing zero; empty if the tag is absent. */
  String text(int tag) throws IOException {
    Field field = fields.get(tag);
    if (field == null) {
      return "";
    }
    String text = new String(read(field.position, field.count).array(), ISO_8859_1);
    return text.replace('\0', ' ').stripTrailing();
  }
}
