package polder.map;

import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import polder.scenario.Operation;
import polder.scenario.operation.internal.OperationType;

/** The symbols that show what a line is and which way it runs. They keep their size on screen. */
final class LineSymbols {
  /** Half the size of a badge, in pixels. */
  private static final double RADIUS = 9;

  private LineSymbols() {}

  static void paint(Pen pen, LineString line, Operation operation, Color colour) {
    Runnable symbol =
        switch (OperationType.of(operation.kind()).symbol()) {
          case NONE, PIN -> () -> {};
          case ARROW -> () -> arrow(pen, line, colour);
          case CULVERT ->
              () -> badge(pen, line, colour, 4, !((Operation.Culvert) operation).flap());
          case PUMP -> () -> badge(pen, line, colour, 2 * RADIUS, false);
        };
    symbol.run();
  }

  /** In 3D, the band on the points has arrows already. */
  private static void arrow(Pen pen, LineString line, Color colour) {
    if (!pen.surface.showsEffects()) {
      pen.arrow(line, colour);
    }
  }

  /**
   * A plate on the line, clear of the handle at its middle, with a triangle for each way that the
   * water can go.
   *
   * @param rounding of its corners, in pixels
   */
  private static void badge(
      Pen pen, LineString line, Color colour, double rounding, boolean bothWays) {
    var walk = new LengthIndexedLine(line);
    Point2D from = pen.surface.toScreen(walk.extractPoint(0.2 * line.getLength()));
    Point2D to = pen.surface.toScreen(walk.extractPoint(0.4 * line.getLength()));
    if (from == null || to == null) {
      return;
    }
    GraphicsContext graphics = pen.graphics;
    graphics.save();
    graphics.translate(from.midpoint(to).getX(), from.midpoint(to).getY());
    graphics.rotate(Math.toDegrees(Math.atan2(to.getY() - from.getY(), to.getX() - from.getX())));
    graphics.scale(pen.surface.scale(), pen.surface.scale());
    graphics.setFill(colour);
    graphics.setStroke(Color.WHITE);
    graphics.setLineWidth(1.5);
    graphics.fillRoundRect(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS, rounding, rounding);
    graphics.strokeRoundRect(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS, rounding, rounding);
    graphics.setFill(Color.WHITE);
    if (bothWays) {
      graphics.fillPolygon(new double[] {7, 1, 1}, new double[] {0, 4, -4}, 3);
      graphics.fillPolygon(new double[] {-7, -1, -1}, new double[] {0, 4, -4}, 3);
    } else {
      graphics.fillPolygon(new double[] {6.5, -4, -4}, new double[] {0, 5, -5}, 3);
    }
    graphics.restore();
  }
}
