package polder.gl.view;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.Transition;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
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

  private record Delivery(Frame frame, RenderLoop.Status status) {}

  private final Scan scan;
  private final RenderLoop loop;
  private final ImageView image = new ImageView();
  private final ObjectProperty<Camera> camera;
  private final ObjectProperty<RenderLoop.@Nullable Status> status = new SimpleObjectProperty<>();
  private final StringProperty failure = new SimpleStringProperty("");
  private final AtomicReference<@Nullable Delivery> delivered = new AtomicReference<>();
  private Appearance appearance;
  private @Nullable Frame shown;
  private @Nullable PixelBuffer<IntBuffer> pixels;
  private @Nullable Animation flight;

  public CloudView(Scan scan, Camera start, Appearance appearance) {
    this.scan = scan;
    this.appearance = appearance;
    camera = new SimpleObjectProperty<>(start);
    loop =
        new RenderLoop(
            scan,
            null,
            new RenderLoop.Listener() {
              @Override
              public void drawn(Frame frame, RenderLoop.Status latest) {
                deliver(new Delivery(frame, latest));
              }

              @Override
              public void failed(String message) {
                Platform.runLater(() -> failure.set(message));
              }
            });
    image.setManaged(false);
    image.fitWidthProperty().bind(widthProperty());
    image.fitHeightProperty().bind(heightProperty());
    getChildren().add(image);
    setFocusTraversable(true);
    Stream.of(camera, widthProperty(), heightProperty())
        .forEach(input -> input.addListener((value, before, now) -> redraw()));
    new Navigation(this).attach();
  }

  /** A frame that the window had no time for is dropped. */
  private void deliver(Delivery delivery) {
    Delivery missed = delivered.getAndSet(delivery);
    if (missed == null) {
      Platform.runLater(this::present);
    } else {
      loop.recycle(missed.frame());
    }
  }

  private void present() {
    Delivery delivery = requireNonNull(delivered.getAndSet(null));
    if (shown != null) {
      loop.recycle(shown);
    }
    Frame frame = delivery.frame();
    shown = frame;
    int width = frame.view().width();
    int height = frame.view().height();
    // Resized only to grow, with a spare row and column so that smoothing never reads an older
    // frame.
    if (pixels == null || pixels.getWidth() <= width || pixels.getHeight() <= height) {
      int columns = Math.max(width, view().width()) + 1;
      int rows = Math.max(height, view().height()) + 1;
      pixels =
          new PixelBuffer<>(
              columns,
              rows,
              IntBuffer.allocate(columns * rows),
              PixelFormat.getIntArgbPreInstance());
      image.setImage(new WritableImage(pixels));
    }
    pixels.updateBuffer(
        buffer -> {
          for (int row = 0; row <= height; row++) {
            int from = Math.min(row, height - 1) * width;
            buffer
                .getBuffer()
                .put(row * buffer.getWidth(), frame.pixels(), from, width)
                .put(row * buffer.getWidth() + width, frame.pixels()[from + width - 1]);
          }
          return new Rectangle2D(0, 0, width + 1, height + 1);
        });
    image.setViewport(new Rectangle2D(0, 0, width, height));
    status.set(delivery.status());
  }

  private void redraw() {
    double scale =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    if (getWidth() >= 1 && getHeight() >= 1) {
      loop.show(
          camera
              .get()
              .view((int) Math.round(getWidth() * scale), (int) Math.round(getHeight() * scale)),
          appearance);
    }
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
    return status;
  }

  /** Why nothing can be drawn, or empty. */
  public ReadOnlyStringProperty failureProperty() {
    return failure;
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
    stopFlight();
    Camera start = camera.get();
    flight =
        new Transition() {
          {
            setCycleDuration(javafx.util.Duration.millis(FLIGHT_MILLIS));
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
    flyTo(new Camera(middle, middle.minus(camera().eye()).length(), 0, 90));
  }

  /** The view of the camera as it is now. */
  public View view() {
    return camera().view(Math.max(1, (int) getWidth()), Math.max(1, (int) getHeight()));
  }

  /**
   * The view of the picture on show, which may lag the camera. What is drawn over the picture
   * should use this.
   */
  public View shownView() {
    return shown == null ? view() : shown.view().resized(view().width(), view().height());
  }

  /** The point of the scan at or near a pixel. */
  public Optional<Xyz> pick(double x, double y) {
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
    loop.close();
  }
}
