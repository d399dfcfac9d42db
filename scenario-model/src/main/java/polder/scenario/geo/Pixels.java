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
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import polder.scenario.BadFileException;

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
   * Floating-point values as they are, others from 0 for black to 1 for white; 0 where there is no
   * data.
   */
  public static Pixels values(Path file) throws IOException {
    BufferedImage image = decode(file);
    float[] values = samples(image);
    int[] words = new int[values.length];
    Arrays.setAll(words, i -> Float.floatToIntBits(Math.abs(values[i]) < 9000 ? values[i] : 0));
    return new Pixels(image.getWidth(), image.getHeight(), words);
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
          throw new BadFileException(
              file, "is over " + MAX_SOURCE_SIDE + " pixels a side", "scale it down");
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
