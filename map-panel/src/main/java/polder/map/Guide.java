package polder.map;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Shapes;

/**
 * A band over the map that belongs to no layer, with a handle at each end and one in the middle
 * that moves it whole.
 *
 * @param side from its middle line to the edge on its left
 * @param moved hears of new ends, and is to set a new guide
 */
public record Guide(
    Coordinate from, Coordinate to, Coordinate side, BiConsumer<Coordinate, Coordinate> moved) {
  private Coordinate middle() {
    return new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
  }

  /** What follows a drag from here; null if no handle is here. */
  @Nullable Consumer<Pointer> grab(Pointer pointer) {
    if (pointer.isOn(middle())) {
      return now -> {
        double east = now.place().x - middle().x;
        double north = now.place().y - middle().y;
        moved.accept(
            new Coordinate(from.x + east, from.y + north),
            new Coordinate(to.x + east, to.y + north));
      };
    }
    return pointer.isOn(from)
        ? now -> moved.accept(now.place(), to)
        : pointer.isOn(to) ? now -> moved.accept(from, now.place()) : null;
  }

  void paint(Pen pen) {
    Geometry band =
        Shapes.FACTORY.createPolygon(
            Shapes.line(
                    from.x + side.x,
                    from.y + side.y,
                    to.x + side.x,
                    to.y + side.y,
                    to.x - side.x,
                    to.y - side.y,
                    from.x - side.x,
                    from.y - side.y,
                    from.x + side.x,
                    from.y + side.y)
                .getCoordinates());
    pen.shape(band, Color.TRANSPARENT, Color.WHITE, 3.5);
    pen.shape(band, Pen.ACCENT.deriveColor(0, 1, 1, 0.25), Pen.ACCENT, 1.5);
    Stream.of(from, to).forEach(end -> pen.handle(end, 5, false));
    pen.handle(middle(), 6.5, true);
    pen.label(from, "A", 12);
    pen.label(to, "B", 12);
  }
}
