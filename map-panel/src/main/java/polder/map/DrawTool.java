package polder.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** Draws a new shape for an operation, or cuts one out of the selected polygon. */
final class DrawTool extends SketchTool {
  /**
   * Each new colour layer takes the next of these, which people with colour blindness can tell
   * apart.
   */
  private static final int[] COLOURS = {
    Operation.Colour.DEFAULT.argb(), 0x992B7DE9, 0x99F2C12E, 0x99A35BD1, 0x9917B8A6
  };

  private static final double FIRST_DYKE_HEIGHT = 2;

  private final Mode mode;

  DrawTool(Editor editor, Mode mode) {
    super(editor);
    this.mode = mode;
  }

  private boolean drawsLine() {
    return mode == Mode.DYKE || mode == Mode.ROUTE;
  }

  @Override
  public String hint() {
    if (mode == Mode.HOLE && cuttable().isEmpty()) {
      return "hint.holeNeedsShape";
    }
    return corners.isEmpty()
        ? "hint." + mode.label()
        : drawsLine() ? "hint.finishLine" : "hint.finishArea";
  }

  private Optional<Shape> cuttable() {
    return editor.editableShape().filter(shape -> shape.geometry() instanceof Polygon);
  }

  @Override
  public void click(Pointer pointer) {
    if (mode == Mode.MARKER) {
      add(Shapes.FACTORY.createPoint(placeOf(pointer)), pointer.shift());
    } else if (mode == Mode.HOLE && cuttable().isEmpty()) {
      new SelectTool(editor).click(pointer);
    } else {
      super.click(pointer);
    }
  }

  @Override
  void finish(boolean closed, boolean shift) {
    LinearRing ring = Shapes.ring(corners);
    if (drawsLine() && corners.size() > 1) {
      // A dyke that is closed with Shift held is a filled mound; otherwise it is a ring.
      add(
          closed && shift && mode == Mode.DYKE
              ? Shapes.FACTORY.createPolygon(ring)
              : Shapes.FACTORY.createLineString(
                  closed ? ring.getCoordinates() : corners.toArray(Coordinate[]::new)),
          shift && !closed);
    } else if (!ring.isEmpty() && mode == Mode.HOLE) {
      cuttable().ifPresent(shape -> cut(shape, Shapes.FACTORY.createPolygon(ring)));
    } else if (!ring.isEmpty()) {
      add(Shapes.FACTORY.createPolygon(ring), shift);
    }
  }

  /** A cut across the edge notches or splits the shape. */
  private void cut(Shape shape, Polygon hole) {
    List<Geometry> left =
        Shapes.parts(
            OverlayNGRobust.overlay(
                GeometryFixer.fix(shape.geometry()),
                GeometryFixer.fix(hole),
                OverlayNG.DIFFERENCE));
    int number = editor.chosenProperty().get().shape();
    editor.change(
        "edit.cutHole",
        layer -> {
          List<Shape> shapes = new ArrayList<>(layer.shapes());
          shapes.remove(number);
          shapes.addAll(number, left.stream().map(shape::withGeometry).toList());
          return layer.withShapes(shapes);
        });
    editor.modeProperty().set(Mode.SELECT);
  }

  /**
   * @param toChosen whether to add it to the selected layer, if that is of the same kind
   */
  private void add(Geometry geometry, boolean toChosen) {
    Operation operation = operationFor(geometry);
    Layer chosen =
        editor
            .layer()
            .filter(
                layer ->
                    toChosen && !layer.locked() && layer.operation().kind() == operation.kind())
            .orElse(null);
    if (chosen != null) {
      editor.change(
          "edit.draw",
          layer ->
              layer.withShapes(
                  Stream.concat(layer.shapes().stream(), Stream.of(Shape.of(geometry))).toList()));
      editor.chosenProperty().set(new Chosen(chosen.id(), chosen.shapes().size()));
      corners.clear();
      return;
    }
    Set<String> taken =
        editor.scenario().layers().stream().map(Layer::name).collect(Collectors.toSet());
    String name =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> editor.text("new." + mode.label(), n))
            .filter(each -> !taken.contains(each))
            .findFirst()
            .orElseThrow();
    Layer layer = Layer.of(name, operation, List.of(Shape.of(geometry)));
    editor.history.edit(
        editor.text("edit.draw"),
        project -> project.changing(scenario -> scenario.adding(List.of(layer))));
    editor.chosenProperty().set(Chosen.of(layer));
    editor.modeProperty().set(Mode.SELECT);
  }

  private Operation operationFor(Geometry geometry) {
    return switch (mode) {
      case EXCLUDE -> new Operation.Exclude();
      case REMOVE -> Operation.Remove.DEFAULT;
      case DISPLACE -> new Operation.Displace(FIRST_DYKE_HEIGHT, false, null);
      case ROUTE -> Operation.Route.DEFAULT;
      case MARKER -> Operation.Marker.DEFAULT;
      case DYKE -> {
        double highest =
            Arrays.stream(geometry.getCoordinates())
                .mapToDouble(editor.heights::at)
                .max()
                .orElseThrow();
        yield new Operation.Dyke(
            Math.min(10_000, Math.ceil(2 * highest) / 2 + FIRST_DYKE_HEIGHT),
            false,
            Operation.Dyke.USUAL_WIDTH,
            Operation.Dyke.USUAL_SLOPE);
      }
      default ->
          new Operation.Colour(
              COLOURS[
                  (int)
                          editor.scenario().layers().stream()
                              .filter(layer -> layer.operation() instanceof Operation.Colour)
                              .count()
                      % COLOURS.length]);
    };
  }

  @Override
  public void paint(Pen pen) {
    paintBand(pen, band(), !drawsLine());
  }
}
