package polder.scenario;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * An image file laid on the map.
 *
 * @param corners x and y of its top left, top right, bottom right and bottom left corner, in the
 *     project's system
 */
public record Picture(Path file, List<Double> corners) {
  public Picture {
    corners = List.copyOf(corners);
    if (corners.size() != 8 || !corners.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("an image needs four corners");
    }
  }

  /**
   * Places an image on an outline.
   *
   * @param outline a ring that starts at the top left corner and goes on to the top right
   */
  public static Picture on(Path file, Geometry outline) {
    return new Picture(
        file,
        Arrays.stream(outline.getCoordinates(), 0, 4).flatMap(c -> Stream.of(c.x, c.y)).toList());
  }

  public Polygon outline() {
    return Shapes.polygon(corners.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
