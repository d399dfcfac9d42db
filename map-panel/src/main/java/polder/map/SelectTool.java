package polder.map;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** Selects shapes, moves them, and moves, inserts and deletes their corners. */
final class SelectTool implements Tool {
  /** An edge shorter than this many pixels has no room for a handle in its middle. */
  private static final double SHORTEST_EDGE = 36;

  private static final int MOST_HANDLES = 1500;

  private final Editor editor;
  private @Nullable Consumer<Pointer> dragging;
  private Outline.@Nullable Corner active;
  private Chosen activeIn = Chosen.NOTHING;

  SelectTool(Editor editor) {
    this.editor = editor;
  }

  @Override
  public String hint() {
    return editor.editableShape().isPresent() ? "hint.edit" : "hint.select";
  }

  private static Optional<Outline.Corner> cornerAt(Outline outline, Pointer pointer) {
    return outline
        .corners()
        .filter(corner -> pointer.isOn(outline.place(corner)))
        .min(Comparator.comparingDouble(corner -> pointer.distanceTo(outline.place(corner))));
  }

  private static Stream<Outline.Corner> longEdges(Outline outline, Surface surface) {
    return outline
        .edges()
        .filter(
            edge ->
                2 * outline.place(edge).distance(outline.middleAfter(edge))
                    > SHORTEST_EDGE * surface.pixel(outline.place(edge)));
  }

  private static boolean isUnder(Geometry geometry, Pointer pointer, Coordinate place) {
    double reach =
        Pointer.REACH * pointer.surface().pixel(place) * (geometry instanceof Polygon ? 0.4 : 1);
    if (geometry instanceof Point) {
      Point2D foot = pointer.surface().toScreen(geometry.getCoordinate());
      return foot != null
          && foot.subtract(0, Pen.PIN / 2).distance(pointer.pixel()) <= Pen.PIN * 0.7;
    }
    return geometry.getEnvelopeInternal().distance(new Envelope(place)) <= reach
        && geometry.isWithinDistance(Shapes.FACTORY.createPoint(place), reach);
  }

  @Override
  public boolean press(Pointer pointer) {
    Shape shape = editor.editableShape().orElse(null);
    active = null;
    if (shape == null) {
      return false;
    }
    var outline = new Outline(shape.geometry());
    activeIn = editor.chosenProperty().get();
    active = cornerAt(outline, pointer).orElse(null);
    Outline.Corner corner = active;
    Outline.Corner edge =
        longEdges(outline, pointer.surface())
            .filter(each -> pointer.isOn(outline.middleAfter(each)))
            .findFirst()
            .orElse(null);
    Coordinate grabbed = pointer.place();
    if (corner != null) {
      dragging = now -> editor.reshape("edit.moveCorner", outline.moved(corner, snapped(now)));
    } else if (edge != null) {
      dragging =
          now -> editor.reshape("edit.insertCorner", outline.insertedAfter(edge, snapped(now)));
    } else if (isUnder(shape.geometry(), pointer, grabbed)
        && (!pointer.surface().showsEffects()
            || pointer.shortcut()
            || shape.geometry() instanceof Point)) {
      // In 3D a plain drag must still turn the view, even over a large shape.
      dragging =
          now ->
              editor.reshape(
                  "edit.moveShape",
                  AffineTransformation.translationInstance(
                          now.place().x - grabbed.x, now.place().y - grabbed.y)
                      .transform(shape.geometry()));
    }
    return dragging != null;
  }

  private Coordinate snapped(Pointer pointer) {
    return editor.snapped(pointer, editor.shape().orElse(null));
  }

  @Override
  public void drag(Pointer pointer) {
    if (dragging != null && editor.editableShape().isPresent()) {
      dragging.accept(pointer);
    }
  }

  @Override
  public void release() {
    dragging = null;
  }

  @Override
  public void click(Pointer pointer) {
    if (active != null) {
      return;
    }
    Coordinate place = pointer.place();
    Chosen found = Chosen.NOTHING;
    double least = Double.POSITIVE_INFINITY;
    // The smallest wins, or a shape under a larger one could never be picked; among equals, the top
    // one.
    for (Layer layer : editor.scenario().layers()) {
      for (int i = 0; layer.enabled() && !layer.locked() && i < layer.shapes().size(); i++) {
        Geometry geometry = layer.shapes().get(i).geometry();
        if (isUnder(geometry, pointer, place) && geometry.getArea() <= least) {
          least = geometry.getArea();
          found = new Chosen(layer.id(), i);
        }
      }
    }
    editor.chosenProperty().set(found);
  }

  @Override
  public void rightClick(Pointer pointer) {
    editor
        .editableShape()
        .map(shape -> new Outline(shape.geometry()))
        .ifPresent(
            outline ->
                cornerAt(outline, pointer)
                    .ifPresent(
                        corner -> editor.reshape("edit.deleteCorner", outline.without(corner))));
  }

  private Optional<Outline.Corner> activeCorner(Outline outline) {
    return Optional.ofNullable(active)
        .filter(corner -> activeIn.equals(editor.chosenProperty().get()) && outline.has(corner));
  }

  @Override
  public boolean key(KeyCode key) {
    if (key == KeyCode.ESCAPE) {
      editor.chosenProperty().set(Chosen.NOTHING);
    } else if (key == KeyCode.DELETE || key == KeyCode.BACK_SPACE) {
      editor
          .editableShape()
          .filter(shape -> !(shape.geometry() instanceof Point))
          .map(shape -> new Outline(shape.geometry()))
          .flatMap(outline -> activeCorner(outline).map(outline::without))
          .ifPresentOrElse(
              geometry -> editor.reshape("edit.deleteCorner", geometry), editor::deleteChosen);
      active = null;
      return true;
    }
    return false;
  }

  @Override
  public void paint(Pen pen) {
    editor
        .editableShape()
        .filter(shape -> !(shape.geometry() instanceof Point))
        .map(shape -> new Outline(shape.geometry()))
        .ifPresent(
            outline -> {
              Envelope visible = pen.surface.visible();
              List<Coordinate> corners =
                  outline.corners().map(outline::place).filter(visible::contains).toList();
              if (corners.size() <= MOST_HANDLES) {
                longEdges(outline, pen.surface)
                    .map(outline::middleAfter)
                    .filter(visible::contains)
                    .forEach(middle -> pen.handle(middle, 3, false));
                corners.forEach(corner -> pen.handle(corner, 4.5, false));
                activeCorner(outline)
                    .ifPresent(corner -> pen.handle(outline.place(corner), 5, true));
              }
            });
  }
}
