package polder.gl.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.Transition;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Scene;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.RenderLoop;
import polder.gl.Scan;

/**
 * The 3D view: shows the renderer's frames and moves its camera. Positions are in metres, pixels
 * are JavaFX's.
 */
public final class CloudView extends Region implements AutoCloseable {
  private static final double FLIGHT_MILLIS = 600;
  private static final int PICK_RADIUS = 10;

  private final Scan scan;
  private final Display display;
  private final ObjectProperty<Camera> camera;
  private Appearance appearance;
  private double exaggeration = 1;
  private @Nullable Animation flight;

  public CloudView(Scan scan, Camera start, Appearance appearance) {
    this.scan = scan;
    this.appearance = appearance;
    camera = new SimpleObjectProperty<>(start);
    display = new Display(scan, this);
    getChildren().add(display.image);
    setFocusTraversable(true);
    Stream.of(camera, widthProperty(), heightProperty())
        .forEach(input -> input.addListener((value, before, now) -> redraw()));
    sceneProperty()
        .flatMap(Scene::windowProperty)
        .flatMap(Window::renderScaleXProperty)
        .addListener((value, before, now) -> redraw());
    new Navigation(this).attach();
  }

  /** Draws again, as for a scan that is still filling in. */
  public void redraw() {
    display.show(this::view, appearance);
  }

  /** Draws heights so many times taller. Positions going in and out stay true. */
  public void setExaggeration(double factor) {
    exaggeration = factor;
    redraw();
  }

  public double exaggeration() {
    return exaggeration;
  }

  /** What the camera sees, on a picture of any size. */
  public View view(int width, int height) {
    return camera().view(width, height).stretched(exaggeration, camera().target().z());
  }

  /**
   * Moves the camera as if the land were as tall as it is drawn, so that a point keeps its place in
   * the picture.
   */
  void moveAbout(Xyz point, BiFunction<Camera, Xyz, Camera> move) {
    var tall = new Xyz(1, 1, exaggeration);
    Camera moved =
        move.apply(
            camera().moved(camera().target().times(tall).minus(camera().target())),
            point.times(tall));
    setCamera(
        new Camera(moved.target().over(tall), moved.distance(), moved.heading(), moved.tilt()));
  }

  public void setAppearance(Appearance value) {
    if (!value.equals(appearance)) {
      appearance = value;
      redraw();
    }
  }

  public Appearance appearance() {
    return appearance;
  }

  public ReadOnlyObjectProperty<Camera> cameraProperty() {
    return camera;
  }

  /** Changes with every frame; null until the first. */
  public ReadOnlyObjectProperty<RenderLoop.@Nullable Status> statusProperty() {
    return display.status;
  }

  /** Why nothing can be drawn, or empty. */
  public ReadOnlyStringProperty failureProperty() {
    return display.failure;
  }

  public Camera camera() {
    return camera.get();
  }

  public void setCamera(Camera value) {
    stopFlight();
    camera.set(value);
  }

  private void stopFlight() {
    if (flight != null) {
      flight.stop();
    }
  }

  public void flyTo(Camera goal) {
    flyTo(goal, FLIGHT_MILLIS);
  }

  public void flyTo(Camera goal, double millis) {
    stopFlight();
    Camera start = camera.get();
    flight =
        new Transition() {
          {
            setCycleDuration(javafx.util.Duration.millis(millis));
          }

          @Override
          protected void interpolate(double share) {
            camera.set(share >= 1 ? goal : start.towards(goal, share));
          }
        };
    flight.play();
  }

  public void fitAll() {
    flyTo(
        Camera.fitting(
            scan.core(),
            camera().heading(),
            Math.max(25, camera().tilt()),
            getWidth() / Math.max(1, getHeight())));
  }

  /** Looks straight down, north up, on what is now in the middle. */
  public void lookDown() {
    Xyz middle = anchor(getWidth() / 2, getHeight() / 2);
    flyTo(new Camera(middle, view().fromEye(middle).length(), 0, 90));
  }

  /** The view of the camera as it is now. */
  public View view() {
    return view(Math.max(1, (int) getWidth()), Math.max(1, (int) getHeight()));
  }

  /**
   * The view of the picture on show, which may lag the camera. What is drawn over the picture
   * should use this.
   */
  public View shownView() {
    Frame shown = display.shown;
    return shown == null ? view() : shown.view().resized(view().width(), view().height());
  }

  /** The point of the scan at or near a pixel. */
  public Optional<Xyz> pick(double x, double y) {
    Frame shown = display.shown;
    if (shown == null) {
      return Optional.empty();
    }
    double scale = shown.view().width() / getWidth();
    return shown.pick(x * scale, y * scale, (int) Math.ceil(PICK_RADIUS * scale));
  }

  /** The same or, where there is none, the ground's level there. */
  public Xyz anchor(double x, double y) {
    return pick(x, y)
        .orElseGet(() -> view().onLevel(x, y, scan.groundLevel(), 4 * camera().distance()));
  }

  /** The corners of what the camera sees at the ground's level, cut off short of the horizon. */
  public List<Xyz> footprint() {
    View view = view();
    double far = 3 * Math.max(camera().distance(), Math.abs(view.eye().z() - scan.groundLevel()));
    return Stream.of(new int[] {0, 1}, new int[] {1, 1}, new int[] {1, 0}, new int[] {0, 0})
        .map(
            corner ->
                view.onLevel(
                    corner[0] * getWidth(), corner[1] * getHeight(), scan.groundLevel(), far))
        .toList();
  }

  @Override
  public void close() {
    stopFlight();
    display.close();
  }
}
