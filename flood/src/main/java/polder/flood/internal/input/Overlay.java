package polder.flood.internal.input;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.AffineTransformationFactory;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.raster.internal.Raster;

/**
 * A raster in any system laid over a grid in metres: which pixel lies under each sample. Positions
 * are transformed at steps along each row of samples, and interpolated between.
 */
final class Overlay {
  private static final int PIXELS_AT_A_TIME = 1 << 22;
  private static final int STRIDE = 64;
  private static final int MAX_SAMPLES = 1 << 24;
  private static final int MAX_SAMPLES_A_SIDE = 10;

  /** Gives some rows of one of the bands that are read. */
  @FunctionalInterface
  interface Rows {
    float[] read(int band, int first, int count) throws IOException;
  }

  /** Takes the value of a band under a sample in a cell; NaN where the raster has no data. */
  @FunctionalInterface
  interface Samples {
    void accept(int band, int cell, float value);
  }

  private final Raster raster;
  private final Grid grid;
  private final int perSide;

  /** For each row of samples, the raster's column and row at every step. */
  private final Coordinate[][] knots;

  private final Envelope[] extents;

  /** With one sample at the centre of each cell. */
  static Overlay atCentres(Path file, Raster raster, Grid grid, Georeference place)
      throws IOException {
    return of(file, raster, grid, place, 1);
  }

  /** With about as many samples in a cell as it has pixels, for taking their mean. */
  static Overlay throughout(Path file, Raster raster, Grid grid, Georeference place)
      throws IOException {
    Overlay centres = atCentres(file, raster, grid, place);
    double most = Math.min(MAX_SAMPLES_A_SIDE, Math.sqrt((double) MAX_SAMPLES / grid.size()));
    int perSide = (int) Math.min(most, Math.rint(centres.pixelsASample()));
    return perSide <= 1 ? centres : of(file, raster, grid, place, perSide);
  }

  private static Overlay of(Path file, Raster raster, Grid grid, Georeference place, int perSide)
      throws IOException {
    try {
      return new Overlay(raster, grid, place, perSide);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file, "cannot be placed: " + e.getMessage(), "export it in the project's system", e);
    }
  }

  private Overlay(Raster raster, Grid grid, Georeference place, int perSide) throws IOException {
    this.raster = raster;
    this.grid = grid;
    this.perSide = perSide;
    UnaryOperator<Geometry> move =
        place.isLocal()
            ? geometry -> geometry
            : raster
                .crs()
                .map(HorizontalSystem.parse(place.crs())::to)
                .orElse(geometry -> geometry);
    AffineTransformation toPixels = toPixels(raster);
    var samples =
        new Grid(
            grid.west(),
            grid.south(),
            grid.cell() / perSide,
            grid.columns() * perSide,
            grid.rows() * perSide);
    knots = new Coordinate[samples.rows()][];
    extents = new Envelope[samples.rows()];
    for (int row = 0; row < samples.rows(); row++) {
      double y = samples.y(row) / place.metresPerY();
      double[] xy =
          IntStream.rangeClosed(0, samples.columns() / STRIDE + 1)
              .mapToDouble(i -> samples.x(i * STRIDE) / place.metresPerX())
              .flatMap(x -> DoubleStream.of(x, y))
              .toArray();
      Geometry line = toPixels.transform(move.apply(Shapes.line(xy)));
      knots[row] = line.getCoordinates();
      extents[row] = line.getEnvelopeInternal();
    }
  }

  private static AffineTransformation toPixels(Raster raster) throws IOException {
    AffineTransform toWorld = raster.toWorld();
    double[] xy = {0, 0, raster.width(), 0, 0, raster.height()};
    toWorld.transform(xy, 0, xy, 0, 3);
    return AffineTransformationFactory.createFromControlVectors(
        new Coordinate(xy[0], xy[1]),
        new Coordinate(xy[2], xy[3]),
        new Coordinate(xy[4], xy[5]),
        new Coordinate(0, 0),
        new Coordinate(raster.width(), 0),
        new Coordinate(0, raster.height()));
  }

  private double pixelsASample() {
    Coordinate[] middle = knots[knots.length / 2];
    return middle.length < 2 ? 1 : middle[0].distance(middle[1]) / STRIDE;
  }

  /**
   * Passes on every sample that lies on the raster, for each of some bands.
   *
   * @return whether there was any
   */
  boolean visit(int bands, Rows rows, Samples samples, Progress progress) throws IOException {
    boolean any = false;
    int strip = Math.max(1, PIXELS_AT_A_TIME / raster.width() / bands);
    for (int top = 0; top < raster.height(); top += strip) {
      progress.report((double) top / raster.height());
      int count = Math.min(strip, raster.height() - top);
      var area = new Envelope(0, raster.width(), top, top + count);
      int[] crossing =
          IntStream.range(0, knots.length).filter(row -> extents[row].intersects(area)).toArray();
      for (int band = 0; band < bands && crossing.length > 0; band++) {
        float[] pixels = rows.read(band, top, count);
        for (int row : crossing) {
          any |= visitRow(row, band, pixels, top, count, samples);
        }
      }
    }
    return any;
  }

  private boolean visitRow(int row, int band, float[] pixels, int top, int count, Samples samples) {
    boolean any = false;
    int width = raster.width();
    int columns = grid.columns() * perSide;
    int firstCell = row / perSide * grid.columns();
    for (int start = 0; start < columns; start += STRIDE) {
      Coordinate from = knots[row][start / STRIDE];
      Coordinate to = knots[row][start / STRIDE + 1];
      if (Math.max(from.y, to.y) < top || Math.min(from.y, to.y) >= top + count) {
        continue;
      }
      for (int step = 0; step < Math.min(STRIDE, columns - start); step++) {
        double x = from.x + (to.x - from.x) * step / STRIDE;
        double y = from.y + (to.y - from.y) * step / STRIDE;
        if (x >= 0 && x < width && y >= top && y < top + count) {
          any = true;
          samples.accept(
              band,
              firstCell + (start + step) / perSide,
              pixels[((int) y - top) * width + (int) x]);
        }
      }
    }
    return any;
  }

  static BadFileException outside(Path file) {
    return new BadFileException(file, "lies outside the cloud", "check its coordinate system");
  }
}
