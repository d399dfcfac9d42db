package polder.map;

import java.util.List;
import javafx.scene.paint.Color;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import polder.scenario.Shapes;

/**
 * Shapes that lie over the scenario without being part of it, such as a participant's proposal.
 *
 * @param strong whether it stands out from the others
 */
public record Sketch(List<Geometry> shapes, int rgb, String label, boolean strong) {
  private static final int MOST_SHAPES = 200;

  void paint(Pen pen) {
    Color colour = Pen.colour(rgb, 1);
    double width = (strong ? 5 : 3) * pen.surface.scale();
    for (Geometry shape : shapes.subList(0, Math.min(MOST_SHAPES, shapes.size()))) {
      if (shape.getDimension() == 0) {
        pen.pin(shape.getCoordinate(), colour, strong);
      }
      for (LineString ring : Shapes.rings(shape)) {
        Geometry line = pen.draped(ring);
        pen.shape(line, Color.TRANSPARENT, Color.WHITE, width + 2.5);
        pen.shape(line, Color.TRANSPARENT, colour, width);
      }
    }
    if (!shapes.isEmpty()) {
      pen.label(shapes.get(0).getCoordinate(), label, Pen.PIN - 6, colour);
    }
  }
}
