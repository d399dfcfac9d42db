package polder.scenario.raster.internal;

import static java.util.Objects.requireNonNullElse;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.raster.internal.codec.Compression;
import polder.scenario.raster.internal.codec.SampleType;

/** A TIFF or ASCII grid with its side files, as bands of heights or depths. For one thread. */
public final class Raster implements AutoCloseable {
  private static final int MAX_WIDTH = 1 << 24;

  private final Path file;
  private final RasterSource cells;
  private final SideFiles sides;
  private final GdalXml auxiliary;
  private final DeclaredSystem system;
  private @Nullable Double systemUnit;

  private Raster(Path file, RasterSource cells) throws IOException {
    this.file = file;
    this.cells = cells;
    if (cells.width() > MAX_WIDTH) {
      throw new BadFileException(file, "is over 16 million cells wide", "cut it into tiles");
    }
    sides = new SideFiles(file);
    auxiliary = sides.gdalXml();
    system = new DeclaredSystem(file, cells.keys(), auxiliary, sides);
    Optional<Path> mask = sides.mask();
    if (cells instanceof TiffSource tiff && mask.isPresent()) {
      tiff.useMask(mask.get());
    }
    for (int band = 0; band < bands(); band++) {
      if (!Double.isFinite(scale(band(band)) + requireNonNullElse(band(band).offset(), 0.0))) {
        throw new IOException("a band's scale is not a number");
      }
    }
  }

  /** Reads the header only. The format is told by the content. */
  public static Raster open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "check the path");
    }
    if (!Files.isReadable(file)) {
      throw new BadFileException(file, "cannot be read: permission is denied", "ask for access");
    }
    var input = new RandomAccessFile(file.toFile(), "r");
    RasterSource cells = null;
    try {
      cells =
          TiffDirectory.isTiff(input) ? new TiffSource(file, input) : new AsciiGrid(file, input);
      return new Raster(file, cells);
    } catch (IOException | RuntimeException e) {
      (cells == null ? input : cells).close();
      throw explained(file, "is damaged or cut short", e);
    }
  }

  /** Whether a file starts as a TIFF does, whatever its name. */
  public static boolean isTiff(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (var input = new RandomAccessFile(file.toFile(), "r")) {
      return TiffDirectory.isTiff(input);
    }
  }

  static BadFileException notARaster(Path file) {
    return new BadFileException(
        file,
        "is not a GeoTIFF or ASCII grid with a position on the map",
        "export it again from a GIS");
  }

  static BadFileException explained(Path file, String problem, Exception cause) {
    return cause instanceof BadFileException known
        ? known
        : new BadFileException(file, problem, "export it again", cause);
  }

  RasterSource cells() {
    return cells;
  }

  Band band(int band) {
    return auxiliary.bands().getOrDefault(band, Band.PLAIN).or(cells.band(band));
  }

  private static double scale(Band band) {
    return requireNonNullElse(band.scale(), 1.0);
  }

  public int width() {
    return cells.width();
  }

  public int height() {
    return cells.height();
  }

  /** The number of bands, without an alpha band. */
  public int bands() {
    return cells.bands();
  }

  /** Whether its numbers are surely colours. One band of grey bytes may be either. */
  public boolean isPicture() {
    return cells instanceof TiffSource tiff && tiff.isPicture();
  }

  /** Whether its numbers are surely measurements: over 8 bits, signed, or with a scale or unit. */
  public boolean holdsMeasurements() {
    Band band = band(0);
    return !isPicture()
        && (cells.type().bits() > 8
            || cells.type().format() == SampleType.SIGNED
            || scale(band) != 1
            || band.unit() != null);
  }

  /** Whether it looks as Polder 0.1.0 wrote it, with no unit: depths were then in metres. */
  public boolean isEarlyExport() throws IOException {
    return cells instanceof TiffSource tiff && tiff.isEarlyExport();
  }

  /** From columns and rows, counted from the image's corner, to the map. */
  public AffineTransform toWorld() throws IOException {
    Optional<AffineTransform> found;
    try {
      found = auxiliary.toWorld().isPresent() ? auxiliary.toWorld() : cells.toWorld();
    } catch (IOException | RuntimeException e) {
      throw explained(file, "is damaged or cut short", e);
    }
    return (found.isPresent() ? found : sides.toWorld())
        .filter(
            each ->
                each.getDeterminant() != 0
                    && Double.isFinite(
                        each.getDeterminant() + each.getTranslateX() + each.getTranslateY()))
        .orElseThrow(() -> notARaster(file));
  }

  /**
   * Empty if it names none that is known. This may open the EPSG database.
   *
   * @throws BadFileException if an unknown one is in degrees, which would pass for metres
   */
  public Optional<HorizontalSystem> crs() throws BadFileException {
    Optional<HorizontalSystem> known = system.system();
    if (known.isEmpty() && system.isGeographic()) {
      throw new BadFileException(
          file,
          "is in degrees, in a coordinate system that Polder does not know",
          "export it with an EPSG code, such as EPSG:4326");
    }
    return known;
  }

  /** The metres in a unit of x and y that it gives beside its system, or without one; else 0. */
  public double horizontalUnit() throws BadFileException {
    try {
      return system.horizontalUnit();
    } catch (IllegalArgumentException e) {
      throw unknownUnit("positions", e.getMessage());
    }
  }

  /**
   * The metres in one unit of what {@link #rows} gives for a band, or 0 if the file does not say.
   *
   * @throws BadFileException if the unit is not a known length
   */
  public double verticalUnit(int band) throws BadFileException {
    double stored = storedUnit(band);
    return isConverted(stored) ? 1 : stored;
  }

  /** Projects are in metres or in feet, so smaller units become metres. */
  private static boolean isConverted(double unit) {
    return unit > 0 && unit < 0.2;
  }

  /** A band's own unit overrides that of the vertical system, as it does in GDAL. */
  private double storedUnit(int band) throws BadFileException {
    String name = unitName(band);
    if (!name.isEmpty()) {
      return LengthUnit.named(name).orElseThrow(() -> unknownUnit("values", name)).metres;
    }
    try {
      systemUnit = systemUnit == null ? system.verticalUnit() : systemUnit;
      return systemUnit;
    } catch (IllegalArgumentException e) {
      throw unknownUnit("values", e.getMessage());
    }
  }

  private BadFileException unknownUnit(String what, @Nullable String name) {
    return new BadFileException(
        file,
        "gives its " + what + " in \"" + name + "\", which Polder does not know as a length",
        "set the unit to m, cm, mm or ft in a GIS");
  }

  /** Refuses a file whose compression or unit is not supported, without reading its cells. */
  public void checkReadable() throws IOException {
    if (holdsMeasurements()) {
      storedUnit(0);
    }
    if (cells instanceof TiffSource tiff
        && (holdsMeasurements() || tiff.image.compression != Compression.PICTURE)) {
      tiff.image.checkReadable();
    }
  }

  /** Some rows of a band, from the top, scaled, and with NaN where there is no data. */
  public float[] rows(int band, int first, int count) throws IOException {
    double unit = storedUnit(Objects.checkIndex(band, bands()));
    return rows(band, first, count, isConverted(unit) ? unit : 1);
  }

  /** The unit that a band names, as it is written; empty if it names none. */
  public String unitName(int band) {
    String name = band(band).unit();
    return name == null || name.matches("(?i)unknown|unspecified|none") ? "" : name;
  }

  /** As {@link #rows}, for values that are not lengths: no unit is looked at or converted. */
  public float[] numbers(int band, int first, int count) throws IOException {
    return rows(Objects.checkIndex(band, bands()), first, count, 1);
  }

  private float[] rows(int band, int first, int count, double factor) throws IOException {
    Objects.checkFromIndexSize(first, count, height());
    Band meaning = band(band);
    boolean declared = meaning.noData() != null;
    double noData = requireNonNullElse(meaning.noData(), Double.NaN);
    double scale = scale(meaning) * factor;
    double offset = requireNonNullElse(meaning.offset(), 0.0) * factor;
    SampleType type = cells.type();
    double[] stored = new double[width()];
    float[] values = new float[Math.multiplyExact(count, stored.length)];
    for (int row = 0; row < count; row++) {
      try {
        cells.readRow(band, first + row, declared ? Double.NaN : 0, stored);
      } catch (IOException | RuntimeException e) {
        throw explained(file, "is damaged near row " + (first + row), e);
      }
      for (int column = 0; column < stored.length; column++) {
        double value = stored[column] * scale + offset;
        boolean missing =
            !(Math.abs(value) < 1e9)
                || isUsualNoData(value)
                || (declared ? type.stores(noData, stored[column]) : isUsualNoData(stored[column]));
        values[row * stored.length + column] = missing ? Float.NaN : (float) value;
      }
    }
    return values;
  }

  /** Files often use these, or the largest float, without saying so. */
  private static boolean isUsualNoData(double value) {
    return value == -9999 || value == Short.MIN_VALUE;
  }

  @Override
  public void close() {
    try {
      cells.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
