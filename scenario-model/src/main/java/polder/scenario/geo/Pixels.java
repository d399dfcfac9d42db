package polder.scenario.geo;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import polder.scenario.BadFileException;
import polder.scenario.raster.internal.Raster;
import polder.scenario.raster.internal.Thinning;

/**
 * An image in memory, row by row from the top, thinned if need be to {@link #MAX_SIDE} pixels a
 * side.
 */
public final class Pixels {
  public static final int MAX_SIDE = 4096;
  private static final int MAX_SOURCE_SIDE = 65_536;

  public final int width;
  public final int height;

  /** Colours as 0xAARRGGBB, or the bits of floats. Never changed. */
  public final int[] words;

  private Pixels(int width, int height, int[] words) {
    this.width = width;
    this.height = height;
    this.words = words;
  }

  public static Pixels colours(Path file) throws IOException {
    if (!Raster.isTiff(file)) {
      return coloursByImageIo(file);
    }
    try (Raster raster = openTiff(file)) {
      var thinning = new Thinning(file, raster, MAX_SIDE);
      Optional<int[]> words = thinning.colours();
      if (words.isPresent()) {
        return new Pixels(thinning.width, thinning.height, words.get());
      }
      Pixels pixels = coloursByImageIo(file);
      thinning.applyMask(pixels.words);
      return pixels;
    }
  }

  private static Pixels coloursByImageIo(Path file) throws IOException {
    BufferedImage image = decode(file);
    int[] words =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
      // Java takes grey images for linear light and would brighten them.
      float[] greys = samples(image);
      for (int i = 0; i < words.length; i++) {
        words[i] =
            (words[i] & 0xFF00_0000)
                | (0x010101 * Math.max(0, Math.min(255, Math.round(255 * greys[i]))));
      }
    }
    return new Pixels(image.getWidth(), image.getHeight(), words);
  }

  /**
   * A TIFF's measurements in metres, or a picture from 0 for black to 1 for white; 0 where there is
   * no data.
   */
  public static Pixels values(Path file) throws IOException {
    if (!Raster.isTiff(file)) {
      BufferedImage image = decode(file);
      return ofValues(image.getWidth(), image.getHeight(), samples(image));
    }
    try (Raster raster = openTiff(file)) {
      if (raster.holdsMeasurements()) {
        var thinning = new Thinning(file, raster, MAX_SIDE);
        return ofValues(thinning.width, thinning.height, thinning.metres());
      }
    }
    Pixels picture = colours(file);
    float[] greys = new float[picture.words.length];
    for (int i = 0; i < greys.length; i++) {
      int word = picture.words[i];
      greys[i] = word >>> 24 == 0 ? 0 : ((word >> 16) & 0xFF) / 255f;
    }
    return ofValues(picture.width, picture.height, greys);
  }

  private static Pixels ofValues(int width, int height, float[] values) {
    int[] words = new int[values.length];
    Arrays.setAll(words, i -> Float.floatToIntBits(Math.abs(values[i]) < 9000 ? values[i] : 0));
    return new Pixels(width, height, words);
  }

  private static Raster openTiff(Path file) throws IOException {
    Raster raster = Raster.open(file);
    if (Math.max(raster.width(), raster.height()) > MAX_SOURCE_SIDE) {
      raster.close();
      throw tooLarge(file);
    }
    return raster;
  }

  private static BadFileException tooLarge(Path file) {
    return new BadFileException(
        file, "is over " + MAX_SOURCE_SIDE + " pixels a side", "scale it down");
  }

  private static float[] samples(BufferedImage image) {
    float[] values =
        image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (float[]) null);
    int type = image.getSampleModel().getDataType();
    float white =
        type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE
            ? 1
            : (1L << image.getSampleModel().getSampleSize(0)) - 1f;
    for (int i = 0; i < values.length; i++) {
      values[i] =
          image.getColorModel() instanceof IndexColorModel palette
              ? palette.getGreen((int) values[i]) / 255f
              : values[i] / white;
    }
    return values;
  }

  /** The width and height of an image file, from its header. */
  public static int[] size(Path file) throws IOException {
    if (Raster.isTiff(file)) {
      try (Raster raster = openTiff(file)) {
        return new int[] {raster.width(), raster.height()};
      }
    }
    return withReader(file, reader -> new int[] {reader.getWidth(0), reader.getHeight(0)});
  }

  private static BufferedImage decode(Path file) throws IOException {
    return withReader(
        file,
        reader -> {
          int step = (Math.max(reader.getWidth(0), reader.getHeight(0)) - 1) / MAX_SIDE + 1;
          ImageReadParam thinning = reader.getDefaultReadParam();
          thinning.setSourceSubsampling(step, step, 0, 0);
          return reader.read(0, thinning);
        });
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private static <T> T withReader(Path file, Reading<T> reading) throws IOException {
    Crs.prepare();
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "put the image back, or delete its layer");
    }
    try (ImageInputStream input = new javax.imageio.stream.FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
      if (!readers.hasNext()) {
        throw new BadFileException(
            file, "is not a PNG, JPEG, GIF or TIFF image", "save it as one of those");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(input);
        if (Math.max(reader.getWidth(0), reader.getHeight(0)) > MAX_SOURCE_SIDE) {
          throw tooLarge(file);
        }
        return reading.from(reader);
      } catch (IIOException | EOFException | RuntimeException e) {
        throw new BadFileException(file, "is a damaged image", "save it again", e);
      } finally {
        reader.dispose();
      }
    }
  }
}
