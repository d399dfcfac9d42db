package polder.scenario.raster.internal;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.raster.internal.codec.SampleType;

/** The main image of a TIFF, with its mask and the tags that GeoTIFF and GDAL add. */
final class TiffSource implements RasterSource {
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;

  /** The subfile type of a mask at full size. */
  private static final int MASK = 4;

  final TiffDirectory tags;
  final TiffImage image;
  final int photometric;

  /** The sample that is an alpha band, or -1. */
  final int alpha;

  private final Path file;
  private final RandomAccessFile input;
  private final GeoKeys keys;
  private final Map<Integer, Map<String, String>> metadata;
  private final Band shared;
  private @Nullable TiffImage mask;
  private @Nullable RandomAccessFile maskInput;
  private double[] cover = new double[0];

  TiffSource(Path file, RandomAccessFile input) throws IOException {
    this.file = file;
    this.input = input;
    List<TiffDirectory> directories = TiffDirectory.allOf(input);
    tags = directories.get(0);
    image = new TiffImage(file, tags);
    photometric = tags.number(TiffDirectory.PHOTOMETRIC, BLACK_IS_ZERO);
    keys = GeoKeys.of(tags);
    metadata = GdalXml.bandItems(tags.text(TiffDirectory.GDAL_METADATA));
    alpha = findAlpha();
    shared = Band.of(Map.of("nodatavalue", tags.text(TiffDirectory.GDAL_NO_DATA))).or(zScale());
    for (TiffDirectory other : directories.subList(1, directories.size())) {
      if (mask == null
          && other.number(TiffDirectory.SUBFILE_TYPE, 0) == MASK
          && other.number(TiffDirectory.WIDTH, 0) == image.width
          && other.number(TiffDirectory.HEIGHT, 0) == image.height) {
        mask = new TiffImage(file, other);
      }
    }
  }

  private int findAlpha() throws IOException {
    double[] extras = tags.numbers(TiffDirectory.EXTRA_SAMPLES);
    for (int sample = image.samples - 1; sample > 0; sample--) {
      int extra = sample - (image.samples - extras.length);
      if ((extra >= 0 && (extras[extra] == 1 || extras[extra] == 2))
          || "alpha".equalsIgnoreCase(items(sample).get("colorinterp"))) {
        return sample;
      }
    }
    return -1;
  }

  /** With a vertical system, GDAL keeps the scale and offset as the z of the position tags. */
  private Band zScale() throws IOException {
    double[] scale = tags.numbers(TiffDirectory.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffDirectory.TIE_POINTS);
    return keys.code(GeoKeys.VERTICAL) != 0
            && image.samples == 1
            && scale.length >= 3
            && tie.length >= 6
            && scale[2] != 0
            && !items(0).containsKey("scale")
        ? new Band(null, scale[2], tie[5] - tie[2] * scale[2], null)
        : Band.PLAIN;
  }

  private Map<String, String> items(int sample) {
    return metadata.getOrDefault(sample, Map.of());
  }

  /** Takes the mask from a side file, unless the file has its own. */
  void useMask(Path side) throws IOException {
    if (mask != null) {
      return;
    }
    maskInput = new RandomAccessFile(side.toFile(), "r");
    try {
      mask = new TiffImage(side, TiffDirectory.allOf(maskInput).get(0));
    } catch (IOException | RuntimeException e) {
      throw new BadFileException(side, "is a damaged mask", "export the raster again", e);
    }
    if (mask.width != image.width || mask.height != image.height) {
      throw new BadFileException(
          side, "is a mask of another size than its raster", "delete it, or export both again");
    }
  }

  /** Whether its numbers are colours. */
  boolean isPicture() {
    return (photometric > BLACK_IS_ZERO && !image.type.isFloat())
        || (image.type.bits() <= 8 && bands() >= 3)
        || image.type.bits() == 1;
  }

  /** Whether it has just the tags that Polder 0.1.0 wrote, which named no unit. */
  boolean isEarlyExport() throws IOException {
    return tags.order == ByteOrder.BIG_ENDIAN
        && image.type.equals(new SampleType(SampleType.FLOAT, 32))
        && image.samples == 1
        && tags.number(TiffDirectory.COMPRESSION, 0) == 32946
        && tags.number(TiffDirectory.TILE_WIDTH, 0) == 256
        && tags.text(TiffDirectory.GDAL_NO_DATA).equals("-9999.0")
        && !tags.has(TiffDirectory.GDAL_METADATA)
        && !tags.has(TiffDirectory.SOFTWARE);
  }

  @Override
  public int width() {
    return image.width;
  }

  @Override
  public int height() {
    return image.height;
  }

  @Override
  public int bands() {
    return image.samples - (alpha < 0 ? 0 : 1);
  }

  @Override
  public SampleType type() {
    return image.type;
  }

  @Override
  public Optional<AffineTransform> toWorld() throws IOException {
    double[] scale = tags.numbers(TiffDirectory.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffDirectory.TIE_POINTS);
    double[] matrix = tags.numbers(TiffDirectory.TRANSFORMATION);
    AffineTransform toWorld;
    if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
      // Like GDAL, take a negative y scale for a writer's slip, and not for south up.
      toWorld = new AffineTransform(scale[0], 0, 0, -Math.abs(scale[1]), tie[3], tie[4]);
      toWorld.translate(-tie[0], -tie[1]);
    } else if (matrix.length == 16) {
      toWorld =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else if (tie.length > 6) {
      throw new BadFileException(
          file, "is placed by control points only", "warp it to a coordinate system in a GIS");
    } else {
      return Optional.empty();
    }
    if (keys.code(GeoKeys.RASTER_TYPE) == GeoKeys.PIXEL_IS_POINT) {
      toWorld.translate(-0.5, -0.5);
    }
    return Optional.of(toWorld);
  }

  private int sampleOf(int band) {
    return alpha >= 0 && band >= alpha ? band + 1 : band;
  }

  @Override
  public Band band(int band) {
    return Band.of(items(sampleOf(band))).or(shared);
  }

  @Override
  public GeoKeys keys() {
    return keys;
  }

  @Override
  public void readRow(int band, int row, double absent, double[] target) throws IOException {
    image.checkReadable();
    image.readRow(sampleOf(band), row, absent, target);
    if (alpha >= 0) {
      hide(image, alpha, row, target);
    }
    applyMask(band, row, target);
  }

  /** Sets a row to NaN where the mask hides it. A side file may have a mask for each band. */
  void applyMask(int band, int row, double[] target) throws IOException {
    if (mask != null) {
      mask.checkReadable();
      hide(mask, band < mask.samples ? band : 0, row, target);
    }
  }

  private void hide(TiffImage source, int sample, int row, double[] target) throws IOException {
    cover = cover.length == image.width ? cover : new double[image.width];
    source.readRow(sample, row, 0, cover);
    Arrays.setAll(target, i -> cover[i] > 0 ? target[i] : Double.NaN);
  }

  @Override
  public void close() throws IOException {
    input.close();
    image.close();
    if (mask != null) {
      mask.close();
    }
    if (maskInput != null) {
      maskInput.close();
    }
  }
}
