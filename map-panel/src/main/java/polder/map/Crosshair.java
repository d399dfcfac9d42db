package polder.map;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;

/**
 * The keyboard's pointer: the middle of a surface, under which the arrow keys move the land. Space
 * clicks there. It shows until the mouse moves.
 */
final class Crosshair {
  private static final double ARM = 11;

  private final Node node;
  private final Surface surface;
  private boolean shown;

  Crosshair(Node node, Surface surface) {
    this.node = node;
    this.surface = surface;
  }

  Pointer pointer() {
    return new Pointer(
        surface,
        new Point2D(node.getLayoutBounds().getWidth() / 2, node.getLayoutBounds().getHeight() / 2),
        false,
        false);
  }

  /** Returns whether that changes anything. */
  boolean setShown(boolean value) {
    boolean changed = shown != value;
    shown = value;
    return changed;
  }

  boolean isShown() {
    return shown && node.isFocused();
  }

  void paint(GraphicsContext graphics) {
    Point2D middle = pointer().pixel();
    for (Color colour : List.of(Color.WHITE, Color.gray(0.1))) {
      graphics.setStroke(colour);
      graphics.setLineWidth(colour.equals(Color.WHITE) ? 4 : 1.5);
      graphics.strokeLine(middle.getX() - ARM, middle.getY(), middle.getX() + ARM, middle.getY());
      graphics.strokeLine(middle.getX(), middle.getY() - ARM, middle.getX(), middle.getY() + ARM);
    }
  }
}
