package polder.flood.internal.impact;

import java.util.List;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.ScannedGround;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;

/**
 * When a route can no longer be driven.
 *
 * @param seconds infinite if that never happens
 * @param level for still water, the outside level at which it does; else infinite
 */
public record RouteClosure(double seconds, double level) {
  /** Deeper than this, in metres, a car does not get through. */
  private static final double IMPASSABLE = 0.3;

  /**
   * Open water on the way is taken to be bridged. Depths are measured from the road itself, which
   * may lie on a crest above its pixel.
   *
   * @param lines in metres
   */
  public static RouteClosure of(
      List<Geometry> lines, Depths depths, ScannedGround scan, LayerStack layers) {
    FineGround ground = depths.ground();
    var probe = new EditedPoint();
    double seconds = Double.POSITIVE_INFINITY;
    double level = Double.POSITIVE_INFINITY;
    for (Geometry line : lines) {
      double step = Math.max(ground.grid.cell() / 2, line.getLength() / 1e5);
      for (Coordinate place : Densifier.densify(line, step).getCoordinates()) {
        int pixel = ground.pixelAt(place.x, place.y);
        if (pixel >= 0 && !ground.water.get(pixel)) {
          double bed = ground.heights[pixel];
          double road = layers.ground(place.x, place.y, scan.at(place), probe);
          double tooDeep = IMPASSABLE + Math.max(0, road - bed);
          level = Math.min(level, Math.max(depths.wetFrom(pixel), bed + tooDeep));
          seconds = Math.min(seconds, firstTime(depths, pixel, tooDeep));
        }
      }
    }
    return new RouteClosure(seconds, level);
  }

  /**
   * Interpolated between frames. A peak that no frame shows lies next to the deepest frame, and
   * gets the earliest time that it can have had.
   */
  static double firstTime(Depths depths, int pixel, double depth) {
    if (depths.greatest(pixel) <= depth) {
      return Double.POSITIVE_INFINITY;
    }
    List<Double> times = depths.seconds();
    int deepest = 0;
    for (int frame = 0; frame < times.size(); frame++) {
      double now = depths.at(frame, pixel);
      if (now > depth) {
        return frame == 0
            ? 0
            : times.get(frame)
                - (times.get(frame) - times.get(frame - 1))
                    * (now - depth)
                    / (now - depths.at(frame - 1, pixel));
      }
      deepest = now > depths.at(deepest, pixel) ? frame : deepest;
    }
    double before = times.get(Math.max(0, deepest - 1));
    return depths.arrival(pixel) > before ? depths.arrival(pixel) : before;
  }
}
