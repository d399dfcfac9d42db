package polder.scenario.raster.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.raster.internal.codec.SampleType;

/** Writes one band of floats as a tiled GeoTIFF with Deflate, and as BigTIFF if it needs that. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer is made here, over a whole array.
public final class TiffWriter {
  private static final int DUTCH_GRID = 28992;

  /** Pixels along the side of a tile. */
  public static final int TILE = 256;

  public static final float NO_DATA = -9999;

  /** Gives the values of a tile, row by row from the top, with NaN for no data. */
  @FunctionalInterface
  public interface Tiles {
    float[] at(int left, int top);
  }

  private static final int TEXT = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 12;
  private static final int LONG_8 = 16;
  private static final int HEADER_BYTES = 16;

  /** Leaves room below 4 GB for the directory, which comes last. */
  private static final long MAX_CLASSIC_BYTES = 4_000_000_000L;

  private record Field(int type, int count, ByteBuffer bytes) {}

  private final Map<Integer, Field> fields = new TreeMap<>();
  private final int width;
  private final int height;

  /** Heights in a unit that has no name are written in metres. */
  private final double factor;

  /**
   * @param place gives the system, and the unit of the values
   * @param area in the system's units
   */
  public TiffWriter(Georeference place, Envelope area, int width, int height) {
    this(place, null, area, width, height);
  }

  /**
   * For values that need not be heights.
   *
   * @param otherUnit their unit in ASCII, such as "m/s", or empty for none; null for heights
   */
  public TiffWriter(
      Georeference place, @Nullable String otherUnit, Envelope area, int width, int height) {
    this.width = width;
    this.height = height;
    Optional<LengthUnit> named = LengthUnit.of(place.metresPerZ());
    LengthUnit unit = named.orElse(LengthUnit.METRE);
    factor = named.isPresent() || otherUnit != null ? 1 : place.metresPerZ();
    put(TiffDirectory.WIDTH, LONG, width);
    put(TiffDirectory.HEIGHT, LONG, height);
    put(TiffDirectory.BITS, SHORT, 32);
    put(TiffDirectory.COMPRESSION, SHORT, 8);
    put(TiffDirectory.PHOTOMETRIC, SHORT, TiffSource.BLACK_IS_ZERO);
    put(TiffDirectory.SAMPLES, SHORT, 1);
    put(TiffDirectory.PLANAR, SHORT, 1);
    put(TiffDirectory.SOFTWARE, "Polder");
    put(TiffDirectory.TILE_WIDTH, SHORT, TILE);
    put(TiffDirectory.TILE_HEIGHT, SHORT, TILE);
    put(TiffDirectory.SAMPLE_FORMAT, SHORT, SampleType.FLOAT);
    put(TiffDirectory.PIXEL_SCALE, DOUBLE, area.getWidth() / width, area.getHeight() / height, 0);
    put(TiffDirectory.TIE_POINTS, DOUBLE, 0, 0, 0, area.getMinX(), area.getMaxY(), 0);
    put(
        TiffDirectory.GDAL_METADATA,
        "<GDALMetadata><Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">"
            + (otherUnit == null ? unit.label : otherUnit)
            + "</Item></GDALMetadata>");
    put(TiffDirectory.GDAL_NO_DATA, String.valueOf((int) NO_DATA));
    putKeys(place, otherUnit == null ? unit.code : 0);
  }

  /** A system without an EPSG code goes in a citation as well-known text, as GDAL does it. */
  private void putKeys(Georeference place, int verticalUnit) {
    Map<Integer, Integer> codes = new TreeMap<>();
    codes.put(GeoKeys.RASTER_TYPE, GeoKeys.PIXEL_IS_AREA);
    String citation = "";
    if (place.isLocal()) {
      LengthUnit.of(place.metresPerX())
          .filter(unit -> unit != LengthUnit.METRE && unit.code != 0)
          .ifPresent(unit -> codes.put(GeoKeys.LINEAR_UNIT, unit.code));
    } else {
      // The usual case is settled without the EPSG database, which takes seconds to open.
      HorizontalSystem crs =
          place.crs().equals(Georeference.DUTCH_GRID.crs())
              ? null
              : HorizontalSystem.parse(place.crs());
      if (crs == null) {
        codes.put(GeoKeys.MODEL, GeoKeys.MODEL_PROJECTED);
        codes.put(GeoKeys.PROJECTED, DUTCH_GRID);
      } else if (!GeoKeys.isEpsg(crs.epsg())) {
        codes.put(GeoKeys.MODEL, GeoKeys.USER_DEFINED);
        codes.put(GeoKeys.PROJECTED_CITATION, 0);
        citation = GeoKeys.WKT_MARK + cited(crs) + "|";
        put(TiffDirectory.GEO_TEXT, citation);
      } else if (crs.isGeographic()) {
        codes.put(GeoKeys.MODEL, GeoKeys.MODEL_GEOGRAPHIC);
        codes.put(GeoKeys.GEOGRAPHIC, crs.epsg());
      } else {
        codes.put(GeoKeys.MODEL, GeoKeys.MODEL_PROJECTED);
        codes.put(GeoKeys.PROJECTED, crs.epsg());
      }
      if (verticalUnit != 0) {
        codes.put(GeoKeys.VERTICAL_UNIT, verticalUnit);
      }
    }
    double[] directory = Arrays.copyOf(new double[] {1, 1, 0, codes.size()}, 4 + 4 * codes.size());
    int at = 4;
    for (Map.Entry<Integer, Integer> key : codes.entrySet()) {
      boolean cited = key.getKey() == GeoKeys.PROJECTED_CITATION;
      directory[at++] = key.getKey();
      directory[at++] = cited ? TiffDirectory.GEO_TEXT : 0;
      directory[at++] = cited ? citation.length() : 1;
      directory[at++] = key.getValue();
    }
    put(TiffDirectory.GEO_KEYS, SHORT, directory);
  }

  /** In ASCII without the bar that ends a citation, and with the names that GDAL knows. */
  private static String cited(HorizontalSystem crs) {
    return crs.wkt()
        .replaceAll("[^ -{]", " ")
        .replace("[\"Oblique_Mercator\"", "[\"Hotine_Oblique_Mercator_Azimuth_Center\"");
  }

  private void put(int tag, String text) {
    fields.put(
        tag, new Field(TEXT, text.length() + 1, ByteBuffer.wrap((text + "\0").getBytes(US_ASCII))));
  }

  private void put(int tag, int type, double... values) {
    ByteBuffer bytes = buffer(values.length * (type == SHORT ? 2 : type == LONG ? 4 : 8));
    for (double value : values) {
      switch (type) {
        case SHORT -> bytes.putChar((char) value);
        case DOUBLE -> bytes.putDouble(value);
        default -> putWord(bytes, (long) value, type == LONG_8);
      }
    }
    fields.put(tag, new Field(type, values.length, bytes));
  }

  public void write(Path file, Tiles tiles) throws IOException {
    write(file, tiles, MAX_CLASSIC_BYTES);
  }

  void write(Path file, Tiles tiles, long maxClassicBytes) throws IOException {
    int across = (width - 1) / TILE + 1;
    double[] offsets = new double[across * ((height - 1) / TILE + 1)];
    double[] lengths = new double[offsets.length];
    Files.write(file, new byte[HEADER_BYTES]);
    try (var output = new RandomAccessFile(file.toFile(), "rw")) {
      output.seek(HEADER_BYTES);
      for (int i = 0; i < offsets.length; i++) {
        byte[] tile = deflate(tiles.at(i % across * TILE, i / across * TILE));
        offsets[i] = (double) append(output, tile);
        lengths[i] = tile.length;
      }
      boolean big = output.length() + 8L * offsets.length > maxClassicBytes;
      put(TiffDirectory.TILE_OFFSETS, big ? LONG_8 : LONG, offsets);
      put(TiffDirectory.TILE_LENGTHS, LONG, lengths);
      ByteBuffer header =
          buffer(HEADER_BYTES).putChar((char) 0x4949).putChar((char) (big ? 43 : 42));
      if (big) {
        header.putInt(8); // the size of a position
      }
      putWord(header, appendDirectory(output, big), big);
      output.seek(0);
      output.write(header.array());
    }
  }

  private byte[] deflate(float[] values) throws IOException {
    ByteBuffer plain = buffer(4 * TILE * TILE);
    for (int i = 0; plain.hasRemaining(); i++) {
      plain.putFloat(Float.isNaN(values[i]) ? NO_DATA : (float) (values[i] * factor));
    }
    var packed = new ByteArrayOutputStream();
    var deflater = new Deflater(3);
    try (var output = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      output.write(plain.array());
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private long appendDirectory(RandomAccessFile output, boolean big) throws IOException {
    int word = big ? 8 : 4;
    ByteBuffer directory = buffer((big ? 8 : 2) + fields.size() * (4 + 2 * word) + word);
    directory.putChar((char) fields.size()).position(big ? 8 : 2);
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      directory.putShort(entry.getKey().shortValue()).putChar((char) field.type);
      putWord(directory, field.count, big);
      if (field.bytes.capacity() <= word) {
        directory.put(Arrays.copyOf(field.bytes.array(), word));
      } else {
        putWord(directory, append(output, field.bytes.array()), big);
      }
    }
    return append(output, directory.array());
  }

  /** Gives the position, which TIFF wants to be even. */
  private static long append(RandomAccessFile output, byte[] bytes) throws IOException {
    if (output.getFilePointer() % 2 != 0) {
      output.write(0);
    }
    long position = output.getFilePointer();
    output.write(bytes);
    return position;
  }

  private static void putWord(ByteBuffer bytes, long value, boolean big) {
    if (big) {
      bytes.putLong(value);
    } else {
      bytes.putInt((int) value);
    }
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
