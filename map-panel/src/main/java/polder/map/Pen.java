package polder.map;

import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.FillRule;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Shapes;

/** Draws shapes, handles and labels on a surface. */
final class Pen {
  static final Color ACCENT = Color.web("#1565D8");

  /** The height of a marker's pin, in pixels. */
  static final double PIN = 22;

  /** Strokes far off the canvas take the rasteriser very long. */
  private static final double FAR = 20_000;

  final GraphicsContext graphics;
  final Surface surface;

  Pen(GraphicsContext graphics, Surface surface) {
    this.graphics = graphics;
    this.surface = surface;
    graphics.setFillRule(FillRule.EVEN_ODD);
    graphics.setLineJoin(StrokeLineJoin.ROUND);
    graphics.setLineCap(StrokeLineCap.ROUND);
  }

  static Color colour(int rgb, double alpha) {
    return Color.rgb((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF, rgb & 0xFF, alpha);
  }

  void shape(Geometry geometry, Color fill, Color stroke, double width) {
    graphics.beginPath();
    for (LineString ring : Shapes.rings(geometry)) {
      Point2D last = null;
      for (Coordinate corner : ring.getCoordinates()) {
        Point2D pixel = surface.toScreen(corner);
        if (pixel != null && pixel.magnitude() > FAR && surface.showsEffects()) {
          pixel = null;
        }
        if (pixel != null && last == null) {
          graphics.moveTo(pixel.getX(), pixel.getY());
        } else if (pixel != null) {
          graphics.lineTo(pixel.getX(), pixel.getY());
        }
        last = pixel;
      }
    }
    if (geometry instanceof Polygon && fill.getOpacity() > 0) {
      graphics.setFill(fill);
      graphics.fill();
    }
    graphics.setStroke(stroke);
    graphics.setLineWidth(width);
    graphics.stroke();
  }

  /** On a surface with heights, cut into short pieces so that it follows the ground. */
  Geometry draped(LineString line) {
    return !surface.showsEffects()
        ? line
        : org.locationtech.jts.densify.Densifier.densify(
            line, Math.max(line.getLength() / 200, 12 * surface.pixel(line.getCoordinate())));
  }

  void handle(Coordinate place, double radius, boolean active) {
    Point2D pixel = surface.toScreen(place);
    if (pixel != null) {
      dot(pixel, radius, active ? ACCENT : Color.WHITE, active ? Color.WHITE : ACCENT);
    }
  }

  void dot(Point2D centre, double radius, Color fill, Color stroke) {
    graphics.setFill(fill);
    graphics.setStroke(stroke);
    graphics.setLineWidth(1.5);
    graphics.fillOval(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    graphics.strokeOval(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }

  void pin(Coordinate place, Color colour, boolean selected) {
    Point2D foot = surface.toScreen(place);
    if (foot != null) {
      graphics.setStroke(Color.WHITE);
      graphics.setLineWidth(2);
      graphics.strokeLine(foot.getX(), foot.getY(), foot.getX(), foot.getY() - PIN + 6);
      dot(foot.subtract(0, PIN - 6), 6, colour, selected ? ACCENT : Color.WHITE);
    }
  }

  /** An arrowhead on the end of a line. */
  void arrow(LineString line, Color colour) {
    Point2D from = surface.toScreen(line.getCoordinateN(line.getNumPoints() - 2));
    Point2D tip = surface.toScreen(line.getCoordinateN(line.getNumPoints() - 1));
    if (from != null && tip != null) {
      Point2D along = tip.subtract(from).normalize().multiply(7);
      graphics.setFill(colour);
      graphics.fillPolygon(
          new double[] {
            tip.getX() + 1.5 * along.getX(), tip.getX() - along.getY(), tip.getX() + along.getY()
          },
          new double[] {
            tip.getY() + 1.5 * along.getY(), tip.getY() + along.getX(), tip.getY() - along.getX()
          },
          3);
    }
  }

  /** Text on a plate, beside a place and some pixels above it. */
  void label(Coordinate place, String text, double above) {
    label(place, text, above, Color.gray(1, 0.9));
  }

  void label(Coordinate place, String text, double above, Color plate) {
    Font font = Font.font(null, FontWeight.BOLD, 12 * surface.scale());
    Point2D pixel = surface.toScreen(place);
    if (pixel == null
        || text.isBlank()
        || pixel.getX() < 0
        || pixel.getX() > graphics.getCanvas().getWidth()) {
      return;
    }
    var measured = new javafx.scene.text.Text(text.lines().findFirst().orElse(""));
    measured.setFont(font);
    double width = measured.getLayoutBounds().getWidth() + 10;
    double x =
        pixel.getX() + 10 + width > graphics.getCanvas().getWidth()
            ? Math.max(2, pixel.getX() - 10 - width)
            : pixel.getX() + 10;
    graphics.setFill(plate);
    graphics.fillRoundRect(
        x, pixel.getY() - above - 10 * surface.scale(), width, 20 * surface.scale(), 8, 8);
    graphics.setFill(plate.grayscale().getRed() > 0.55 ? Color.gray(0.12) : Color.WHITE);
    graphics.setFont(font);
    graphics.fillText(measured.getText(), x + 5, pixel.getY() - above + 4 * surface.scale());
  }
}
