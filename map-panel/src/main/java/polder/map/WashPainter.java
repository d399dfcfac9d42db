package polder.map;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/**
 * Paints the colours over a base map from a picture that is made in the background. Until a new one
 * is ready, the last stands in at its own place.
 */
final class WashPainter implements AutoCloseable {
  /** The pixels between arrows. */
  private static final int ARROW_GAP = 30;

  private record Order(MapView.Wash wash, MapFrame frame) {}

  private record Arrow(double east, double north, double degrees) {}

  private record Made(Order order, Image image, List<Arrow> arrows) {}

  private final Runnable onReady;
  private final ExecutorService maker =
      Executors.newSingleThreadExecutor(
          work -> {
            var thread = new Thread(work, "polder-wash");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable Made made;
  private boolean busy;

  WashPainter(Runnable onReady) {
    this.onReady = onReady;
  }

  void paint(GraphicsContext graphics, MapFrame frame, MapView.@Nullable Wash wash) {
    if (wash == null) {
      made = null;
      return;
    }
    var order = new Order(wash, frame);
    if (!busy && !maker.isShutdown() && (made == null || !made.order.equals(order))) {
      busy = true;
      maker.execute(() -> make(order));
    }
    if (made != null) {
      MapFrame then = made.order.frame;
      double scale = then.metresPerPixel() / frame.metresPerPixel();
      graphics.drawImage(
          made.image,
          frame.x(then.east(0)),
          frame.y(then.north(0)),
          scale * made.image.getWidth(),
          scale * made.image.getHeight());
      made.arrows.forEach(arrow -> draw(graphics, frame, arrow));
    }
  }

  private static void draw(GraphicsContext graphics, MapFrame frame, Arrow arrow) {
    graphics.save();
    graphics.translate(frame.x(arrow.east), frame.y(arrow.north));
    graphics.rotate(arrow.degrees);
    double[] x = {0, 4, 0.9, 0.9, -0.9, -0.9, -4};
    double[] y = {-9, -2, -2, 8, 8, -2, -2};
    graphics.setStroke(Color.gray(1, 0.8));
    graphics.setLineWidth(1.5);
    graphics.strokePolygon(x, y, x.length);
    graphics.setFill(Color.gray(0.12));
    graphics.fillPolygon(x, y, x.length);
    graphics.restore();
  }

  private void make(Order order) {
    MapFrame frame = order.frame;
    int width = (int) frame.width() + 1;
    int height = (int) frame.height() + 1;
    int[] pixels = new int[width * height];
    List<Arrow> arrows = new ArrayList<>();
    try {
      for (int row = 0; row < height; row++) {
        double north = frame.north(row + 0.5);
        for (int column = 0; column < width; column++) {
          double east = frame.east(column + 0.5);
          pixels[row * width + column] = order.wash.colourAt(east, north);
          if (row % ARROW_GAP == ARROW_GAP / 2 && column % ARROW_GAP == ARROW_GAP / 2) {
            arrows.add(new Arrow(east, north, order.wash.directionAt(east, north)));
          }
        }
      }
    } finally {
      arrows.removeIf(arrow -> Double.isNaN(arrow.degrees));
      Platform.runLater(
          () -> {
            busy = false;
            made = new Made(order, Tiles.image(pixels, width, height), arrows);
            onReady.run();
          });
    }
  }

  @Override
  public void close() {
    maker.shutdownNow();
  }
}
