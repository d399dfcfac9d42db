package polder.map;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.paint.Color;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.operation.internal.OperationType;
import polder.scenario.operation.internal.OperationType.Symbol;

/**
 * Paints a scenario's shapes. On a surface that shows their effect, only markers, the symbols of
 * culverts and pumps, and the selected shape.
 */
final class ShapePainter {
  /** With more of a layer's shapes in view than this, each is drawn as a speck. */
  private static final int MOST_OUTLINES = 2500;

  private static final int MOST_LABELS = 60;
  private static final int MOST_LOOKS = 1000;

  /** Shapes show once GeoTools has loaded, which the window does not wait for. */
  private final CompletableFuture<MapStyle> style = CompletableFuture.supplyAsync(MapStyle::new);

  private final Map<List<Object>, MapStyle.Look> looks = new HashMap<>();

  ShapePainter(Runnable whenReady) {
    var unused = style.whenCompleteAsync((loaded, failure) -> whenReady.run(), Platform::runLater);
  }

  private MapStyle.Look look(Operation operation, boolean selected, boolean applies) {
    if (looks.size() > MOST_LOOKS) {
      looks.clear();
    }
    return looks.computeIfAbsent(
        List.of(operation.kind(), operation.shownColour(), selected, applies),
        key -> style.join().lookOf(operation, selected, applies));
  }

  private static Symbol symbolOf(Layer layer) {
    return OperationType.of(layer.operation().kind()).symbol();
  }

  void paint(Pen pen, Scenario scenario, Chosen chosen) {
    if (!style.isDone()) {
      return;
    }
    Envelope visible = pen.surface.visible();
    for (Layer layer : scenario.layers()) {
      boolean markers = symbolOf(layer) == Symbol.PIN || layer.operation().carriesWater();
      if (!layer.enabled()) {
        continue;
      }
      List<Shape> shown =
          markers || !pen.surface.showsEffects()
              ? layer.shapes().stream()
                  .filter(shape -> shape.geometry().getEnvelopeInternal().intersects(visible))
                  .toList()
              : List.of();
      if (shown.size() > MOST_OUTLINES) {
        specks(
            pen,
            layer.operation(),
            shown.stream()
                .filter(shape -> shape.applies(layer.operation(), scenario.year()))
                .toList());
      } else {
        shown.forEach(
            shape ->
                paint(
                    pen,
                    layer,
                    shape,
                    false,
                    shape.applies(layer.operation(), scenario.year()),
                    shown.size() <= MOST_LABELS));
      }
    }
    scenario
        .layer(chosen.layer())
        .filter(
            layer ->
                layer.enabled() && chosen.shape() >= 0 && chosen.shape() < layer.shapes().size())
        .ifPresent(
            layer -> paint(pen, layer, layer.shapes().get(chosen.shape()), true, true, true));
  }

  private void paint(
      Pen pen, Layer layer, Shape shape, boolean selected, boolean applies, boolean labelled) {
    MapStyle.Look look = look(layer.operation(), selected, applies);
    Geometry geometry = shape.geometry();
    Color own = Pen.colour(layer.operation().shownColour(), 1);
    if (geometry instanceof Point) {
      if (applies) {
        pen.pin(geometry.getCoordinate(), own, selected);
        if (labelled) {
          pen.label(
              geometry.getCoordinate(),
              shape.name().isEmpty() ? layer.name() : shape.name(),
              Pen.PIN - 6);
        }
      }
    } else if (pen.surface.showsEffects()) {
      if (selected) {
        Shapes.rings(geometry)
            .forEach(ring -> pen.shape(pen.draped(ring), Color.TRANSPARENT, Color.WHITE, 1.5));
      }
    } else {
      if (geometry instanceof LineString line && applies) {
        pen.shape(line, Color.TRANSPARENT, own, 6);
      }
      pen.shape(geometry, selected ? Color.TRANSPARENT : look.fill(), look.stroke(), look.width());
    }
    if (geometry instanceof LineString line && applies) {
      LineSymbols.paint(pen, line, layer.operation(), own);
    }
  }

  /** Straight into an image: a hundred thousand paths would stall the window. */
  private static void specks(Pen pen, Operation operation, List<Shape> shapes) {
    int width = (int) pen.graphics.getCanvas().getWidth() + 1;
    int height = (int) pen.graphics.getCanvas().getHeight() + 1;
    int[] pixels = new int[width * height];
    int colour = operation.shownColour() | 0xC000_0000;
    for (Shape shape : shapes) {
      Envelope box = shape.geometry().getEnvelopeInternal();
      Point2D centre = pen.surface.toScreen(box.centre());
      int half = (int) Math.min(6, box.minExtent() / pen.surface.pixel(box.centre()) / 2);
      for (int dy = -half; centre != null && dy <= half; dy++) {
        int row = (int) centre.getY() + dy;
        int left = Math.max(0, (int) centre.getX() - half);
        int right = Math.min(width, (int) centre.getX() + half + 1);
        if (row >= 0 && row < height && left < right) {
          Arrays.fill(pixels, row * width + left, row * width + right, colour);
        }
      }
    }
    pen.graphics.drawImage(Tiles.image(pixels, width, height), 0, 0);
  }
}
