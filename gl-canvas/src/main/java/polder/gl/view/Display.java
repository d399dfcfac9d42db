package polder.gl.view;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.RenderLoop;
import polder.gl.Scan;

/** Shows the frames of a render loop on an image that fills a region. For the JavaFX thread. */
final class Display implements AutoCloseable {
  private record Delivery(Frame frame, RenderLoop.Status status) {}

  final ImageView image = new ImageView();
  final ObjectProperty<RenderLoop.@Nullable Status> status = new SimpleObjectProperty<>();
  final StringProperty failure = new SimpleStringProperty("");
  @Nullable Frame shown;

  private final Region owner;
  private final RenderLoop loop;
  private final AtomicReference<@Nullable Delivery> delivered = new AtomicReference<>();
  private @Nullable PixelBuffer<IntBuffer> pixels;

  Display(Scan scan, Region owner) {
    this.owner = owner;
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
    image.fitWidthProperty().bind(owner.widthProperty());
    image.fitHeightProperty().bind(owner.heightProperty());
  }

  /** Asks for a picture with a pixel for each of the screen's. */
  void show(BiFunction<Integer, Integer, View> viewOfSize, Appearance appearance) {
    if (owner.getWidth() >= 1 && owner.getHeight() >= 1) {
      loop.show(
          viewOfSize.apply(inPixels(owner.getWidth()), inPixels(owner.getHeight())), appearance);
    }
  }

  private int inPixels(double length) {
    Scene scene = owner.getScene();
    return (int)
        Math.round(
            length
                * (scene == null || scene.getWindow() == null
                    ? 1
                    : scene.getWindow().getRenderScaleX()));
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
      int columns = Math.max(width, inPixels(owner.getWidth())) + 1;
      int rows = Math.max(height, inPixels(owner.getHeight())) + 1;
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

  @Override
  public void close() {
    loop.close();
  }
}
