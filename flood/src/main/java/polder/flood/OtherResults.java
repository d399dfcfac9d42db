package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.AffineTransformationFactory;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.geo.Crs;
import polder.scenario.geo.RasterFile;

/** Reads the depth or level rasters of another model onto a bed. */
final class OtherResults {
  private static final int CELLS_AT_A_TIME = 1 << 22;

  private OtherResults() {}

  static Timeline read(FloodEvent.Results results, Bed bed, Georeference place, Progress progress)
      throws IOException {
    List<Timeline.Frame> frames = new ArrayList<>();
    for (Path file : results.files()) {
      progress.report((double) frames.size() / results.files().size());
      float[] values = resample(file, bed, place);
      frames.add(
          new Timeline.Frame(
              60 * results.minutesApart() * frames.size(),
              values.length,
              cell ->
                  Float.isNaN(values[cell]) || bed.ground[cell] == Bed.CLOSED
                      ? 0
                      : Math.max(
                          0,
                          values[cell] * place.metresPerZ()
                              - (results.levels() ? bed.ground[cell] : 0))));
    }
    return new Timeline(bed, frames);
  }

  /** The value at each cell's centre. */
  private static float[] resample(Path file, Bed bed, Georeference place) throws IOException {
    try (RasterFile raster = RasterFile.open(file)) {
      if (!raster.holdsValues()) {
        throw new BadFileException(
            file,
            "is a picture, or has several bands",
            "export one band of depths or levels for each time");
      }
      int[] pixels = pixelsOf(raster, bed.grid, place);
      if (Arrays.stream(pixels).allMatch(pixel -> pixel < 0)) {
        throw new BadFileException(file, "lies outside the cloud", "check its coordinate system");
      }
      float[] values = new float[pixels.length / 2];
      Arrays.fill(values, Float.NaN);
      int strip = Math.max(1, CELLS_AT_A_TIME / raster.width());
      for (int top = 0; top < raster.height(); top += strip) {
        float[] rows = null;
        for (int cell = 0; cell < values.length; cell++) {
          int row = pixels[2 * cell + 1] - top;
          if (row >= 0 && row < strip) {
            rows = rows != null ? rows : raster.rows(top, Math.min(strip, raster.height() - top));
            values[cell] = rows[row * raster.width() + pixels[2 * cell]];
          }
        }
      }
      return values;
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file, "cannot be placed: " + e.getMessage(), "export it in the project's system", e);
    }
  }

  /**
   * For each cell, its column and row in the raster, or -1 twice. Positions are transformed at
   * steps along each row, and interpolated between.
   */
  private static int[] pixelsOf(RasterFile raster, Grid grid, Georeference place) {
    UnaryOperator<Geometry> move =
        place.isLocal()
            ? geometry -> geometry
            : raster.crs().map(Crs.parse(place.crs())::to).orElse(geometry -> geometry);
    AffineTransformation toPixels =
        AffineTransformationFactory.createFromControlVectors(
            raster.position(0, 0),
            raster.position(1, 0),
            raster.position(0, 1),
            new Coordinate(0, 0),
            new Coordinate(1, 0),
            new Coordinate(0, 1));
    int stride = 64;
    int[] pixels = new int[2 * grid.size()];
    Arrays.fill(pixels, -1);
    for (int row = 0; row < grid.rows(); row++) {
      double y = grid.y(row) / place.metresPerY();
      double[] xy =
          IntStream.rangeClosed(0, grid.columns() / stride + 1)
              .mapToDouble(i -> grid.x(i * stride) / place.metresPerX())
              .flatMap(x -> DoubleStream.of(x, y))
              .toArray();
      Coordinate[] knots = toPixels.transform(move.apply(Shapes.line(xy))).getCoordinates();
      for (int column = 0; column < grid.columns() && knots.length > 0; column++) {
        Coordinate pixel =
            new LineSegment(knots[column / stride], knots[column / stride + 1])
                .pointAlong(column % stride / (double) stride);
        if (pixel.x >= 0 && pixel.x < raster.width() && pixel.y >= 0 && pixel.y < raster.height()) {
          pixels[2 * (row * grid.columns() + column)] = (int) pixel.x;
          pixels[2 * (row * grid.columns() + column) + 1] = (int) pixel.y;
        }
      }
    }
    return pixels;
  }
}
