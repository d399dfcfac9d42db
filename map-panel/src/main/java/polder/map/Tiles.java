package polder.map;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.locationtech.jts.geom.Envelope;

/**
 * Paints a base map from tiles that are made in the background, with a coarser one in place of each
 * that is not ready.
 */
final class Tiles implements AutoCloseable {
  private static final int KEPT = 300;
  private static final int COARSER_LEVELS = 6;

  private final BaseMap source;
  private final Runnable onReady;
  private final Map<BaseMap.Key, Image> images = new LinkedHashMap<>(64, 0.75f, true);
  private final Set<BaseMap.Key> ordered = new HashSet<>();
  private final ExecutorService maker =
      Executors.newSingleThreadExecutor(
          work -> {
            var thread = new Thread(work, "polder-map");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Set<BaseMap.Key> wanted = Set.of();

  Tiles(BaseMap source, Runnable onReady) {
    this.source = source;
    this.onReady = onReady;
  }

  static Image image(int[] argb, int width, int height) {
    var image = new WritableImage(width, height);
    image
        .getPixelWriter()
        .setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), argb, 0, width);
    return image;
  }

  void paint(GraphicsContext graphics, MapFrame frame, double outputScale) {
    int level =
        Math.max(
            source.finestLevel(), Math.getExponent(1.1 * frame.metresPerPixel() / outputScale));
    double side = new BaseMap.Key(level, 0, 0).side();
    Envelope area = frame.area();
    List<BaseMap.Key> keys = new ArrayList<>();
    for (long row = (long) Math.floor(area.getMinY() / side); row * side < area.getMaxY(); row++) {
      for (long column = (long) Math.floor(area.getMinX() / side);
          column * side < area.getMaxX();
          column++) {
        keys.add(new BaseMap.Key(level, column, row));
      }
    }
    keys.removeIf(key -> !source.covers(key));
    keys.sort(Comparator.comparingDouble(key -> key.envelope().centre().distance(area.centre())));
    wanted = Set.copyOf(keys);
    for (BaseMap.Key key : keys) {
      if (!images.containsKey(key) && ordered.add(key)) {
        maker.execute(() -> make(key));
      }
      Stream.iterate(key, BaseMap.Key::parent)
          .limit(COARSER_LEVELS)
          .filter(images::containsKey)
          .findFirst()
          .ifPresent(ready -> draw(graphics, frame, ready, key.envelope()));
    }
  }

  private void draw(GraphicsContext graphics, MapFrame frame, BaseMap.Key key, Envelope part) {
    Envelope whole = key.envelope();
    // Whole pixels, or hairlines would show between tiles.
    double left = Math.rint(frame.x(part.getMinX()));
    double top = Math.rint(frame.y(part.getMaxY()));
    graphics.drawImage(
        images.get(key),
        (part.getMinX() - whole.getMinX()) / key.pixel(),
        (whole.getMaxY() - part.getMaxY()) / key.pixel(),
        part.getWidth() / key.pixel(),
        part.getHeight() / key.pixel(),
        left,
        top,
        Math.rint(frame.x(part.getMaxX())) - left,
        Math.rint(frame.y(part.getMinY())) - top);
  }

  private void make(BaseMap.Key key) {
    int[] pixels;
    try {
      pixels =
          wanted.contains(key)
              ? (int[])
                  source
                      .tile(key)
                      .getRenderedImage()
                      .getData()
                      .getDataElements(0, 0, BaseMap.TILE, BaseMap.TILE, null)
              : null;
    } catch (UncheckedIOException e) {
      // It stays on order, so that it is not tried again and again. The 3D view says what is wrong.
      return;
    }
    Platform.runLater(
        () -> {
          ordered.remove(key);
          if (pixels != null) {
            images.put(key, image(pixels, BaseMap.TILE, BaseMap.TILE));
          }
          if (images.size() > KEPT) {
            images.remove(images.keySet().iterator().next());
          }
          onReady.run();
        });
  }

  @Override
  public void close() {
    wanted = Set.of();
    maker.shutdownNow();
  }
}
