package polder.flood.internal.impact.buildings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import polder.flood.ground.Grid;

/**
 * A building on a grid.
 *
 * @param place within it, in metres
 * @param area in m²
 * @param pixels those under it, in rising order; never changed
 * @param dated whether its own year of building is known
 */
@SuppressWarnings("ArrayRecordComponent") // there may be millions, and they are never compared
public record Footprint(Coordinate place, double area, int[] pixels, boolean dated) {
  /**
   * The pixels whose centres lie in an area, in rising order. An area that falls between the
   * centres gets the pixel that it lies in.
   */
  public static int[] pixelsIn(Geometry area, Grid grid) {
    Envelope box = area.getEnvelopeInternal().intersection(grid.envelope());
    if (box.isNull()) {
      return new int[0];
    }
    var locator = new IndexedPointInAreaLocator(area);
    IntStream.Builder found = IntStream.builder();
    for (int row = grid.row(box.getMinY()); row <= grid.row(box.getMaxY()); row++) {
      for (int column = grid.column(box.getMinX());
          column <= grid.column(box.getMaxX());
          column++) {
        // A centre on a shared wall then belongs to just one of the two houses.
        var centre = new Coordinate(grid.x(column) + 1e-6, grid.y(row) + 1.7e-6);
        if (grid.holds(column, row) && locator.locate(centre) != Location.EXTERIOR) {
          found.add(row * grid.columns() + column);
        }
      }
    }
    int[] pixels = found.build().toArray();
    return pixels.length > 0 ? pixels : at(area.getInteriorPoint().getCoordinate(), grid).toArray();
  }

  private static IntStream at(Coordinate place, Grid grid) {
    int column = grid.column(place.x);
    int row = grid.row(place.y);
    return grid.holds(column, row)
        ? IntStream.of(row * grid.columns() + column)
        : IntStream.empty();
  }

  static Coordinate centre(int pixel, Grid grid) {
    return new Coordinate(grid.x(pixel % grid.columns()), grid.y(pixel / grid.columns()));
  }

  public boolean covers(int pixel) {
    return Arrays.binarySearch(pixels, pixel) >= 0;
  }

  /** From its own grid to one that is no finer. */
  Footprint moved(Grid from, Grid to) {
    return from.equals(to)
        ? this
        : new Footprint(
            place,
            area,
            Arrays.stream(pixels)
                .flatMap(pixel -> at(centre(pixel, from), to))
                .sorted()
                .distinct()
                .toArray(),
            dated);
  }
}
