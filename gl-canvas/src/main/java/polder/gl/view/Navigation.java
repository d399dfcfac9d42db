package polder.gl.view;

import javafx.geometry.Point2D;
import javafx.scene.input.KeyEvent;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;

/** Moves the camera by mouse and keys, always about the point under the cursor. */
final class Navigation {
  private static final double DEGREES_PER_PIXEL = 0.3;
  private static final double ZOOM_PER_PIXEL = 0.005;
  private static final double KEY_PIXELS = 40;

  private final CloudView view;
  private Xyz anchor = Xyz.ZERO;
  private Point2D last = Point2D.ZERO;

  Navigation(CloudView view) {
    this.view = view;
  }

  void attach() {
    view.setOnMousePressed(
        event -> {
          view.requestFocus();
          last = new Point2D(event.getX(), event.getY());
          anchor = view.anchor(event.getX(), event.getY());
        });
    view.setOnMouseDragged(
        event -> {
          var now = new Point2D(event.getX(), event.getY());
          drag(now.subtract(last), event.isPrimaryButtonDown() && !event.isShiftDown());
          last = now;
        });
    view.setOnScroll(
        event -> zoom(event.getX(), event.getY(), Math.exp(-ZOOM_PER_PIXEL * event.getDeltaY())));
    view.setOnZoom(event -> zoom(event.getX(), event.getY(), 1 / event.getZoomFactor()));
    view.setOnKeyPressed(this::press);
  }

  private void drag(Point2D by, boolean orbit) {
    Camera camera = view.camera();
    if (orbit) {
      view.moveAbout(
          anchor,
          (tall, pivot) ->
              tall.orbited(pivot, DEGREES_PER_PIXEL * by.getX(), DEGREES_PER_PIXEL * by.getY()));
      return;
    }
    // The grabbed point slides along its own level, or with the picture where that is too near the
    // horizon.
    View now = view.view();
    Xyz pixel = now.project(anchor);
    double x = pixel.x() + by.getX();
    double y = pixel.y() + by.getY();
    boolean grazing = Math.abs(now.fromEye(anchor).z()) < 0.1 * pixel.z();
    view.setCamera(
        camera.moved(
            anchor.minus(
                grazing
                    ? now.unproject(x, y, pixel.z())
                    : now.onLevel(x, y, anchor.z(), 2 * pixel.z()))));
  }

  private void zoom(double x, double y, double factor) {
    Xyz point = view.anchor(x, y);
    // With its target brought to that point's depth, the camera's distance says how near things
    // are.
    double depth = Math.max(0.01, view.view().project(point).z());
    view.moveAbout(
        point,
        (camera, pivot) ->
            new Camera(
                    camera.eye().plus(camera.forward().times(depth)),
                    depth,
                    camera.heading(),
                    camera.tilt())
                .zoomed(pivot, factor));
  }

  private void press(KeyEvent event) {
    if (event.isShortcutDown() || event.isAltDown()) {
      return;
    }
    double x = view.getWidth() / 2;
    double y = view.getHeight() / 2;
    anchor = view.anchor(x, y);
    switch (event.getCode()) {
      case LEFT -> drag(new Point2D(KEY_PIXELS, 0), event.isShiftDown());
      case RIGHT -> drag(new Point2D(-KEY_PIXELS, 0), event.isShiftDown());
      case UP -> drag(new Point2D(0, KEY_PIXELS), event.isShiftDown());
      case DOWN -> drag(new Point2D(0, -KEY_PIXELS), event.isShiftDown());
      case PLUS, EQUALS, ADD -> zoom(x, y, 0.75);
      case MINUS, SUBTRACT -> zoom(x, y, 1 / 0.75);
      default -> {
        return;
      }
    }
    event.consume();
  }
}
