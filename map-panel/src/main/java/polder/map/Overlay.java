package polder.map;

import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;

/** A canvas that fills its parent and is painted at most once for each frame of the window. */
public final class Overlay extends Region {
  private final Canvas canvas = new Canvas();
  private final Consumer<GraphicsContext> painter;

  public Overlay(Consumer<GraphicsContext> painter) {
    this.painter = painter;
    canvas.setManaged(false);
    getChildren().add(canvas);
    setMouseTransparent(true);
  }

  /** Asks for it to be painted before the next frame. */
  public void repaint() {
    setNeedsLayout(true);
  }

  @Override
  protected void layoutChildren() {
    canvas.setWidth(getWidth());
    canvas.setHeight(getHeight());
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.clearRect(0, 0, getWidth(), getHeight());
    painter.accept(graphics);
  }
}
