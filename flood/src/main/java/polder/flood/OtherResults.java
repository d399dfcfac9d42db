package polder.flood;

import java.awt.geom.AffineTransform;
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
import polder.scenario.raster.internal.Raster;

/** Reads the depth or level rasters of another model onto a bed, each band as a frame. */
final class OtherResults {
  private static final int CELLS_AT_A_TIME = 1 << 22;

  /** Bands that share their tiles are decoded together, as far as this many values allow. */
  private static final int VALUES_HELD = 1 << 25;

  private OtherResults() {}

  static Timeline read(FloodEvent.Results results, Bed bed, Georeference place, Progress progress)
      throws IOException {
    List<Timeline.Frame> frames = new ArrayList<>();
    for (int done = 0; done < results.files().size(); done++) {
      Path file = results.files().get(done);
      try (Raster raster = Raster.open(file)) {
        int[] pixels = placed(file, raster, bed.grid, place);
        int together = Math.max(1, VALUES_HELD / bed.grid.size());
        for (int first = 0; first < raster.bands(); first += together) {
          progress.report((done + (double) first / raster.bands()) / results.files().size());
          int band = first;
          for (float[] values :
              resample(raster, first, Math.min(together, raster.bands() - first), pixels)) {
            double unit = unitOf(raster, band++, results, place);
            frames.add(
                new Timeline.Frame(
                    60 * results.minutesApart() * frames.size(),
                    values.length,
                    cell ->
                        Float.isNaN(values[cell]) || bed.ground[cell] == Bed.CLOSED
                            ? 0
                            : Math.max(
                                0,
                                values[cell] * unit - (results.levels() ? bed.ground[cell] : 0))));
          }
        }
      }
    }
    return new Timeline(bed, frames);
  }

  /** The metres in a unit of a band. One that names no unit is in that of the project's heights. */
  private static double unitOf(
      Raster raster, int band, FloodEvent.Results results, Georeference place) throws IOException {
    double declared = raster.verticalUnit(band);
    if (declared != 0) {
      return declared;
    }
    return !results.levels() && raster.isEarlyExport() ? 1 : place.metresPerZ();
  }

  private static int[] placed(Path file, Raster raster, Grid grid, Georeference place)
      throws IOException {
    if (!raster.holdsMeasurements()) {
      throw new BadFileException(
          file,
          "is a picture",
          "export the depths or levels themselves, as floating-point numbers");
    }
    try {
      int[] pixels = pixelsOf(raster, grid, place);
      if (Arrays.stream(pixels).allMatch(pixel -> pixel < 0)) {
        throw new BadFileException(file, "lies outside the cloud", "check its coordinate system");
      }
      return pixels;
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file, "cannot be placed: " + e.getMessage(), "export it in the project's system", e);
    }
  }

  /** For each of some bands, the value at each cell's centre. */
  private static List<float[]> resample(Raster raster, int firstBand, int bands, int[] pixels)
      throws IOException {
    List<float[]> values = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      values.add(new float[pixels.length / 2]);
      Arrays.fill(values.get(band), Float.NaN);
    }
    int strip = Math.max(1, CELLS_AT_A_TIME / raster.width() / bands);
    for (int start = 0; start < raster.height(); start += strip) {
      int top = start;
      int[] cells =
          IntStream.range(0, pixels.length / 2)
              .filter(cell -> pixels[2 * cell + 1] >= top && pixels[2 * cell + 1] < top + strip)
              .toArray();
      for (int band = 0; band < bands && cells.length > 0; band++) {
        float[] rows = raster.rows(firstBand + band, top, Math.min(strip, raster.height() - top));
        float[] target = values.get(band);
        for (int cell : cells) {
          target[cell] = rows[(pixels[2 * cell + 1] - top) * raster.width() + pixels[2 * cell]];
        }
      }
    }
    return values;
  }

  /**
   * For each cell, its column and row in the raster, or -1 twice. Positions are transformed at
   * steps along each row, and interpolated between.
   */
  private static int[] pixelsOf(Raster raster, Grid grid, Georeference place) throws IOException {
    UnaryOperator<Geometry> move =
        place.isLocal()
            ? geometry -> geometry
            : raster.crs().map(Crs.parse(place.crs())::to).orElse(geometry -> geometry);
    AffineTransform toWorld = raster.toWorld();
    AffineTransformation toPixels =
        AffineTransformationFactory.createFromControlVectors(
            position(toWorld, 0, 0),
            position(toWorld, raster.width(), 0),
            position(toWorld, 0, raster.height()),
            new Coordinate(0, 0),
            new Coordinate(raster.width(), 0),
            new Coordinate(0, raster.height()));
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

  private static Coordinate position(AffineTransform toWorld, double column, double row) {
    double[] xy = {column, row};
    toWorld.transform(xy, 0, xy, 0, 1);
    return new Coordinate(xy[0], xy[1]);
  }
}
