package polder.scenario.raster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import polder.scenario.raster.internal.codec.Compression;

/** A raster as a smaller image, each of whose pixels is the raster's at its centre. */
public final class Thinning {
  public final int width;
  public final int height;
  private final Path file;
  private final Raster raster;

  /** Keeps one pixel in every whole number of them, so that no side is longer than is given. */
  public Thinning(Path file, Raster raster, int maxSide) {
    this.file = file;
    this.raster = raster;
    int step = (Math.max(raster.width(), raster.height()) - 1) / maxSide + 1;
    width = (raster.width() - 1) / step + 1;
    height = (raster.height() - 1) / step + 1;
  }

  private int column(int x) {
    return (int) ((x + 0.5) * raster.width() / width);
  }

  private int row(int y) {
    return (int) ((y + 0.5) * raster.height() / height);
  }

  /** The first band in metres, with NaN for no data. Without a unit it is taken as it is. */
  public float[] metres() throws IOException {
    double unit = raster.verticalUnit(0) == 0 ? 1 : raster.verticalUnit(0);
    float[] values = new float[width * height];
    for (int y = 0; y < height; y++) {
      float[] line = raster.rows(0, row(y), 1);
      for (int x = 0; x < width; x++) {
        values[y * width + x] = (float) (line[column(x)] * unit);
      }
    }
    return values;
  }

  /**
   * Colours as 0xAARRGGBB, clear where there is no data. Empty for the kinds of TIFF that are left
   * to ImageIO, such as JPEG and CMYK.
   */
  public Optional<int[]> colours() throws IOException {
    if (!(raster.cells() instanceof TiffSource tiff)
        || tiff.image.compression == Compression.PICTURE) {
      return Optional.empty();
    }
    tiff.image.checkReadable();
    if (tiff.photometric > TiffSource.PALETTE) {
      return Optional.empty();
    }
    try {
      return Optional.of(colours(tiff));
    } catch (IOException | RuntimeException e) {
      throw Raster.explained(file, "is a damaged image", e);
    }
  }

  private int[] colours(TiffSource tiff) throws IOException {
    double[] palette = tiff.tags.numbers(TiffDirectory.PALETTE);
    boolean indexed = tiff.photometric == TiffSource.PALETTE;
    boolean premultiplied = tiff.tags.number(TiffDirectory.EXTRA_SAMPLES, 0) == 1;
    // Palettes have 16 bits, but some writers fill only the lower 8.
    double paletteWhite = Arrays.stream(palette).max().orElse(0) > 255 ? 65_535 : 255;
    double white = tiff.type().isFloat() ? 1 : Math.scalb(1.0, tiff.type().bits()) - 1;
    Double declared = raster.band(0).noData();
    double noData = declared == null ? Double.NaN : declared;
    double[][] bands = new double[tiff.bands() >= 3 ? 3 : 1][raster.width()];
    double[] alpha = new double[raster.width()];
    int[] words = new int[width * height];
    for (int y = 0; y < height; y++) {
      for (int band = 0; band < bands.length; band++) {
        tiff.image.readRow(band, row(y), declared == null ? 0 : noData, bands[band]);
      }
      Arrays.fill(alpha, white);
      if (tiff.alpha >= 0) {
        tiff.image.readRow(tiff.alpha, row(y), 0, alpha);
      }
      tiff.applyMask(0, row(y), alpha);
      for (int x = 0; x < width; x++) {
        int column = column(x);
        double opacity = alpha[column] / white;
        int word = 0;
        boolean missing = true;
        for (int channel = 0; channel < 3; channel++) {
          double sample = bands[channel % bands.length][column];
          missing &= sample == noData;
          double light =
              indexed
                  ? palette[channel * palette.length / 3 + (int) sample] / paletteWhite
                  : tiff.photometric == 0 ? 1 - sample / white : sample / white;
          word = (word << 8) | level(premultiplied ? light / opacity : light);
        }
        words[y * width + x] = (missing ? 0 : level(opacity) << 24) | word;
      }
    }
    return words;
  }

  private static int level(double share) {
    return (int) Math.max(0, Math.min(255, Math.round(255 * share)));
  }

  /** Makes colours that were decoded elsewhere clear where the raster's mask hides them. */
  public void applyMask(int[] words) throws IOException {
    double[] shown = new double[raster.width()];
    try {
      for (int y = 0; y < height && raster.cells() instanceof TiffSource tiff; y++) {
        Arrays.fill(shown, 1);
        tiff.applyMask(0, row(y), shown);
        for (int x = 0; x < width; x++) {
          words[y * width + x] &= Double.isNaN(shown[column(x)]) ? 0xFF_FFFF : -1;
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Raster.explained(file, "has a damaged mask", e);
    }
  }
}
