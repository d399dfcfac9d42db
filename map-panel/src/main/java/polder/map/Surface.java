package polder.map;

import javafx.geometry.Point2D;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Something on which shapes are shown and drawn: the map, or the 3D view. Coordinates are the
 * project's.
 */
public interface Surface {
  /** The pixel of a place on the ground; null if it lies behind the viewer. */
  @Nullable Point2D toScreen(Coordinate place);

  Coordinate toWorld(double x, double y);

  /** Holds all that can be seen. */
  Envelope visible();

  /** The length of a pixel at a place, in units of y. */
  double pixel(Coordinate place);

  /** Whether it shows the layers' effect itself, so that only handles and markers need drawing. */
  boolean showsEffects();

  /** How many times larger than usual labels and lines are drawn. */
  default double scale() {
    return 1;
  }
}
