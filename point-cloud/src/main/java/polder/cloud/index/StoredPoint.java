package polder.cloud.index;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.stream.IntStream;
import polder.cloud.index.internal.storage.PointRecord;

/**
 * A point as the index stores it and the GPU reads it: five little-endian words.
 *
 * <pre>
 * 0 to 2  x, y, z in lattice steps from the node's lowest corner
 * 3       red, green, blue, class, from the lowest byte up
 * 4       intensity (16 bits), return number and number of returns (4 bits each), spacing code
 * </pre>
 */
public final class StoredPoint {
  public static final int WORDS = PointRecord.WORDS;
  public static final int BYTES = 4 * WORDS;
  private static final int COLOUR = PointRecord.COLOUR;
  private static final int DETAILS = PointRecord.DETAILS;
  private static final double[] SPACINGS =
      IntStream.range(0, 256).mapToDouble(code -> Math.pow(2, (code - 128) / 8.0)).toArray();

  private StoredPoint() {}

  public static int steps(IntBuffer points, int index, int axis) {
    return points.get(WORDS * index + axis);
  }

  /** As 0xRRGGBB. */
  public static int rgb(IntBuffer points, int index) {
    return Integer.reverseBytes(points.get(WORDS * index + COLOUR)) >>> 8;
  }

  public static void setRgb(ByteBuffer points, int index, int rgb) {
    int at = BYTES * index + 4 * COLOUR;
    points.put(at, (byte) (rgb >> 16)).put(at + 1, (byte) (rgb >> 8)).put(at + 2, (byte) rgb);
  }

  public static int classification(IntBuffer points, int index) {
    return points.get(WORDS * index + COLOUR) >>> 24;
  }

  public static int intensity(IntBuffer points, int index) {
    return points.get(WORDS * index + DETAILS) & 0xFFFF;
  }

  /** The distance to the point's neighbours in the whole cloud, in metres. */
  public static double spacing(IntBuffer points, int index) {
    return SPACINGS[points.get(WORDS * index + DETAILS) >>> 24];
  }

  /** Appends a single return with no intensity. */
  public static void put(
      ByteBuffer points, int x, int y, int z, int classification, int rgb, int spacingCode) {
    points
        .putInt(x)
        .putInt(y)
        .putInt(z)
        .putInt((Integer.reverseBytes(rgb) >>> 8) | (classification << 24))
        .putInt((spacingCode << 24) | 0x11_0000);
  }

  /** Eight codes to each doubling, with 128 for one metre. Zero is never used. */
  public static int spacingCode(double metres) {
    return PointRecord.spacingCode(metres);
  }
}
