package polder.flood;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.geom.Coordinate;

/**
 * A terrain that is written as a GeoTIFF, without Polder's help. Its rows run from the south, and
 * NaN is no data. Lengths are in metres.
 *
 * @param angle by which it is turned about its south-west corner, in radians
 * @param unit the metres in a unit of the file: 1, or a US survey foot for the grid of New York
 */
public record TestRaster(
    double west,
    double south,
    double width,
    double height,
    double angle,
    double unit,
    float[][] rows) {
  public static final double FOOT = 1200 / 3937.0;
  public static final double WEST = 300_000;
  public static final double SOUTH = 60_000;

  /** With the heights at the centres of its cells, by their distance from the corner. */
  public static TestRaster of(
      int columns, int count, double width, double height, DoubleBinaryOperator ground) {
    float[][] rows = new float[count][columns];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < columns; column++) {
        rows[row][column] =
            (float) ground.applyAsDouble((column + 0.5) * width, (row + 0.5) * height);
      }
    }
    return new TestRaster(WEST, SOUTH, width, height, 0, 1, rows);
  }

  public TestRaster turned(double radians) {
    return new TestRaster(west, south, width, height, radians, unit, rows);
  }

  public TestRaster inFeet() {
    return new TestRaster(west, south, width, height, angle, FOOT, rows);
  }

  public TestRaster moved(double east, double north) {
    return new TestRaster(west + east, south + north, width, height, angle, unit, rows);
  }

  public TestRaster part(int column, int row, int columns, int count) {
    float[][] cut = new float[count][columns];
    for (int i = 0; i < count; i++) {
      System.arraycopy(rows[row + i], column, cut[i], 0, columns);
    }
    Coordinate corner = place(column * width, row * height);
    return new TestRaster(corner.x * unit, corner.y * unit, width, height, angle, unit, cut);
  }

  /** In the file's units, from metres along its rows and columns. */
  public Coordinate place(double along, double up) {
    return new Coordinate(
        (west + along * Math.cos(angle) - up * Math.sin(angle)) / unit,
        (south + along * Math.sin(angle) + up * Math.cos(angle)) / unit);
  }

  public Path write(Path file) throws IOException {
    int columns = rows[0].length;
    int start = 400;
    var bytes = ByteBuffer.allocate(start + 4 * columns * rows.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).put(new byte[] {'I', 'I', 42, 0}).putInt(8);
    // Number, type, count, and the value or where it is.
    int[][] tags = {
      {256, 4, 1, columns},
      {257, 4, 1, rows.length},
      {258, 3, 1, 32},
      {259, 3, 1, 1},
      {262, 3, 1, 1},
      {273, 4, 1, start},
      {277, 3, 1, 1},
      {278, 4, 1, rows.length},
      {279, 4, 1, 4 * columns * rows.length},
      {339, 3, 1, 3},
      {34264, 12, 16, 200},
      {34735, 3, 12, 340}
    };
    bytes.putShort((short) tags.length);
    for (int[] tag : tags) {
      bytes.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    Coordinate top = place(0, rows.length * height);
    double cos = Math.cos(angle) / unit;
    double sin = Math.sin(angle) / unit;
    bytes
        .position(200)
        .asDoubleBuffer()
        .put(new double[] {width * cos, height * sin, 0, top.x})
        .put(new double[] {width * sin, -height * cos, 0, top.y})
        .put(new double[] {0, 0, 0, 0, 0, 0, 0, 1});
    bytes
        .position(340)
        .asShortBuffer()
        .put(
            new short[] {
              1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, (short) (unit == 1 ? 32118 : 2263)
            });
    bytes.position(start);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (float value : rows[row]) {
        bytes.putFloat((float) (value / unit));
      }
    }
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes.array());
  }
}
