package polder.scenario.raster.internal;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import polder.scenario.BadFileException;
import polder.scenario.raster.internal.codec.SampleType;

/**
 * An Esri or GRASS ASCII grid. Line ends mean nothing in it, so it is read word by word, and from
 * the start again for a row that has been passed.
 */
final class AsciiGrid implements RasterSource {
  private static final int MAX_WORD = 400;
  private static final int MAX_HEADER_ENTRIES = 30;
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "cols", "ncols",
          "rows", "nrows",
          "xllcentre", "xllcenter",
          "yllcentre", "yllcenter",
          "xcellsize", "dx",
          "ycellsize", "dy",
          "nodata", "nodata_value",
          "null", "nodata_value");

  private final Path file;
  private final RandomAccessFile input;
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;
  private int taken;

  /** The first word that has not been used; empty at the end. */
  private final StringBuilder word = new StringBuilder();

  private final Map<String, Double> header = new HashMap<>();
  private final int width;
  private final int height;
  private int nextRow;

  AsciiGrid(Path file, RandomAccessFile input) throws IOException {
    this.file = file;
    this.input = input;
    if (input.length() == 0) {
      throw new BadFileException(file, "is empty", "copy or export it again");
    }
    readHeader();
    double columns = header.getOrDefault("ncols", 0.0);
    double rows = header.getOrDefault("nrows", 0.0);
    if (!(columns >= 1 && rows >= 1 && columns % 1 == 0 && rows % 1 == 0)) {
      throw Raster.notARaster(file);
    }
    if (columns * rows > input.length()) {
      throw wrongCount("fewer");
    }
    width = (int) columns;
    height = (int) rows;
  }

  private void readHeader() throws IOException {
    input.seek(0);
    buffered = input.read(buffer);
    taken = 0;
    while (taken < Math.min(3, buffered) && buffer[taken] < 0) {
      taken++; // a byte-order mark
    }
    nextRow = 0;
    advance();
    for (int i = 0; i < MAX_HEADER_ENTRIES && !word.isEmpty() && !Decimal.isNumber(word); i++) {
      String[] entry = word.toString().toLowerCase(Locale.ROOT).split("[:=]", 2);
      if (entry[0].isEmpty() || !Character.isLetter(entry[0].charAt(0))) {
        break;
      }
      String value = entry.length == 2 ? entry[1] : "";
      while (value.isEmpty() && advance()) {
        value = word.toString().replaceFirst("^[:=]", "");
      }
      if (Decimal.isNumber(value)) {
        header.put(SYNONYMS.getOrDefault(entry[0], entry[0]), Decimal.parse(value));
      }
      advance();
    }
  }

  /** Zero bytes are passed over, which is all that UTF-16 adds to these characters. */
  private boolean advance() throws IOException {
    word.setLength(0);
    while (word.length() < MAX_WORD) {
      if (taken >= buffered) {
        buffered = input.read(buffer);
        taken = 0;
        if (buffered < 0) {
          break;
        }
      }
      int each = buffer[taken++] & 0xFF;
      if (each > ' ') {
        word.append((char) each);
      } else if (each != 0 && !word.isEmpty()) {
        break;
      }
    }
    return !word.isEmpty();
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int bands() {
    return 1;
  }

  @Override
  public SampleType type() {
    return new SampleType(SampleType.FLOAT, 64);
  }

  @Override
  public Optional<AffineTransform> toWorld() {
    double dx = first(entry("dx"), entry("cellsize"), (entry("east") - entry("west")) / width);
    double dy = first(entry("dy"), entry("cellsize"), (entry("north") - entry("south")) / height);
    double west = first(entry("xllcorner"), entry("xllcenter") - dx / 2, entry("west"));
    double south = first(entry("yllcorner"), entry("yllcenter") - dy / 2, entry("south"));
    return dx > 0 && Double.isFinite(dy + west + south)
        ? Optional.of(new AffineTransform(dx, 0, 0, -dy, west, south + height * dy))
        : Optional.empty();
  }

  private double entry(String name) {
    return header.getOrDefault(name, Double.NaN);
  }

  private static double first(double usual, double second, double third) {
    return !Double.isNaN(usual) ? usual : !Double.isNaN(second) ? second : third;
  }

  @Override
  public Band band(int band) {
    return new Band(header.get("nodata_value"), header.get("multiplier"), null, null);
  }

  @Override
  public GeoKeys keys() {
    return GeoKeys.NONE;
  }

  @Override
  public void readRow(int band, int row, double absent, double[] target) throws IOException {
    if (row < nextRow) {
      readHeader();
    }
    for (; nextRow <= row; nextRow++) {
      for (int column = 0; column < width; column++) {
        if (word.isEmpty()) {
          throw wrongCount("fewer");
        }
        try {
          target[column] = Decimal.parse(word);
        } catch (NumberFormatException e) {
          String start = word.substring(0, Math.min(20, word.length()));
          throw new BadFileException(
              file,
              "has \"" + start + "\" in row " + (nextRow + 1) + ", which is not a number",
              "correct it, or export the grid again",
              e);
        }
        advance();
      }
    }
    // With a wrong number of columns every row would be shifted against the one before.
    if (nextRow == height && Decimal.isNumber(word)) {
      throw wrongCount("more");
    }
  }

  private BadFileException wrongCount(String comparison) {
    return new BadFileException(
        file,
        "has " + comparison + " values than the columns and rows in its header",
        "copy or export it again");
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
