package polder.flood.internal.boundary;

import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.Sea;

/**
 * The pixels that a boundary stands for; none if it lies outside the survey. Places are in metres.
 */
public final class Places {
  /**
   * An inflow spreads over the pixels within this many metres, or one would have to swallow a
   * river.
   */
  private static final double INLET_RADIUS = 10;

  /** A face this many metres above a source is a bank, which the source does not reach across. */
  private static final float BANK = 0.5f;

  /** The m² from which a dead flat area is water, and the metres within which it is flat. */
  private static final double FLAT_SEA = 1e6;

  private static final float FLAT = 1e-3f;

  private Places() {}

  /**
   * Many terrains give the sea as one height. Such an area is taken for open water if a level is
   * given in it, it is large, and it has a shore.
   */
  public static void markFlatSea(FineGround ground, Coordinate point) {
    int start = ground.pixelAt(point.x, point.y);
    if (start < 0 || ground.water.get(start)) {
      return;
    }
    float level = ground.heights[start];
    int[] flat = ground.patch(start, level + FLAT, pixel -> ground.heights[pixel] >= level - FLAT);
    if (flat.length * ground.grid.cell() * ground.grid.cell() >= FLAT_SEA
        && IntStream.range(0, ground.heights.length).filter(ground::isOpen).count()
            > 1.1 * flat.length) {
      IntStream.of(flat).forEach(ground.water::set);
    }
  }

  /** The pixel at a point or, for one at sea beyond the grid, all the shore of that sea. */
  public static int[] at(FineGround ground, Coordinate point) {
    int own = ground.pixelAt(point.x, point.y);
    for (Sea sea : ground.seas) {
      if (own < 0 && sea.source().equals2D(point)) {
        return sea.shore().stream().toArray();
      }
    }
    return IntStream.of(ground.pixelNear(point)).filter(pixel -> pixel >= 0).toArray();
  }

  /** At a point, all the open water that it is in; on land, just its surroundings. */
  public static int[] ofLevel(FineGround ground, Geometry place) {
    int[] pixels = under(ground, place);
    return place.getDimension() > 0 || pixels.length != 1
        ? pixels
        : ground.water.get(pixels[0])
            ? ground.patch(pixels[0], ground.heights[pixels[0]] + BANK, ground.water::get)
            : around(ground, pixels[0], place.getCoordinate());
  }

  public static int[] ofDischarge(FineGround ground, Geometry place) {
    int[] pixels = under(ground, place);
    return place.getDimension() > 0 || pixels.length != 1
        ? pixels
        : around(ground, pixels[0], place.getCoordinate());
  }

  private static int[] around(FineGround ground, int start, Coordinate point) {
    return ground.patch(
        start,
        ground.heights[start] + BANK,
        pixel -> ground.centre(pixel).distance(point) <= INLET_RADIUS);
  }

  private static int[] under(FineGround ground, Geometry place) {
    Grid grid = ground.grid;
    if (place.getDimension() == 0) {
      return at(ground, place.getCoordinate());
    }
    if (place.getDimension() == 1) {
      Coordinate[] steps =
          Densifier.densify(place, Math.max(grid.cell() / 4, place.getLength() / 1e6))
              .getCoordinates();
      // Between the steps, so that a line which ends on a pixel's edge does not take the next.
      return IntStream.range(1, steps.length)
          .mapToObj(
              i ->
                  new Coordinate(
                      (steps[i - 1].x + steps[i].x) / 2, (steps[i - 1].y + steps[i].y) / 2))
          .mapToInt(ground::pixelNear)
          .filter(pixel -> pixel >= 0)
          .distinct()
          .toArray();
    }
    Envelope box = place.getEnvelopeInternal();
    var locator = new IndexedPointInAreaLocator(place);
    int[] inside =
        IntStream.rangeClosed(
                Math.max(0, grid.row(box.getMinY())),
                Math.min(grid.rows() - 1, grid.row(box.getMaxY())))
            .flatMap(
                row ->
                    IntStream.rangeClosed(
                            Math.max(0, grid.column(box.getMinX())),
                            Math.min(grid.columns() - 1, grid.column(box.getMaxX())))
                        .map(column -> row * grid.columns() + column))
            .filter(
                pixel ->
                    ground.isOpen(pixel)
                        && locator.locate(ground.centre(pixel)) != Location.EXTERIOR)
            .toArray();
    return inside.length > 0 ? inside : at(ground, place.getInteriorPoint().getCoordinate());
  }
}
