package polder.map;

import javafx.geometry.Point2D;
import javafx.scene.input.MouseEvent;
import org.locationtech.jts.geom.Coordinate;

/** Where the mouse is on a surface, and the keys held with it. */
record Pointer(Surface surface, Point2D pixel, boolean shift, boolean shortcut) {
  /** How near, in pixels, counts as on something. */
  static final double REACH = 8;

  static Pointer of(Surface surface, MouseEvent event) {
    return new Pointer(
        surface,
        new Point2D(event.getX(), event.getY()),
        event.isShiftDown(),
        event.isShortcutDown());
  }

  Coordinate place() {
    return surface.toWorld(pixel.getX(), pixel.getY());
  }

  /** In pixels; infinite for a place that cannot be seen. */
  double distanceTo(Coordinate place) {
    Point2D shown = surface.toScreen(place);
    return shown == null ? Double.POSITIVE_INFINITY : shown.distance(pixel);
  }

  boolean isOn(Coordinate place) {
    return distanceTo(place) <= REACH;
  }
}
