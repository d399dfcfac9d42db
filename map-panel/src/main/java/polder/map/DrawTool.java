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
import polder.scenario.operation.internal.OperationType;

/** Draws a new shape for an operation, or cuts one out of the selected polygon. */
final class DrawTool extends SketchTool {
  /**
   * Each new colour layer takes the next of these, which people with colour blindness can tell
   * apart.
   */
  private static final int[] COLOURS = {
    Operation.Colour.DEFAULT.argb(), 0x992B7DE9, 0x99F2C12E, 0x99A35BD1, 0x9917B8A6
  };

  private final boolean cutsHole;
  private final Operation.Kind kind;

  DrawTool(Editor editor, Mode mode) {
    super(editor);
    cutsHole = mode == Mode.HOLE;
    kind =
        switch (mode) {
          case COLOUR -> Operation.Kind.COLOUR;
          case EXCLUDE, HOLE -> Operation.Kind.EXCLUDE;
          case REMOVE -> Operation.Kind.REMOVE;
          case DISPLACE -> Operation.Kind.DISPLACE;
          case DYKE -> Operation.Kind.DYKE;
          case ROUTE -> Operation.Kind.ROUTE;
          case MARKER -> Operation.Kind.MARKER;
          case DRAW -> editor.drawn;
          case SELECT, MEASURE, PICK ->
              throw new IllegalArgumentException(mode + " draws nothing.");
        };
  }

  private boolean drawsLine() {
    return kind.accepts(Shapes.FACTORY.createLineString());
  }

  @Override
  public String hint() {
    if (cutsHole && cuttable().isEmpty()) {
      return "hint.holeNeedsShape";
    }
    return corners.isEmpty()
        ? "hint." + (cutsHole ? "hole" : kind.label())
        : drawsLine() ? "hint.finishLine" : "hint.finishArea";
  }

  private Optional<Shape> cuttable() {
    return editor.editableShape().filter(shape -> shape.geometry() instanceof Polygon);
  }

  @Override
  public void click(Pointer pointer) {
    if (kind.accepts(Shapes.FACTORY.createPoint())) {
      add(Shapes.FACTORY.createPoint(placeOf(pointer)), pointer.shift());
    } else if (cutsHole && cuttable().isEmpty()) {
      new SelectTool(editor).click(pointer);
    } else {
      super.click(pointer);
    }
  }

  @Override
  void finish(boolean closed, boolean shift) {
    LinearRing ring = Shapes.ring(corners);
    if (drawsLine() && corners.size() > 1) {
      // A line that is closed with Shift held is an area, such as a mound; otherwise a ring.
      add(
          closed && shift && kind.accepts(Shapes.FACTORY.createPolygon())
              ? Shapes.FACTORY.createPolygon(ring)
              : Shapes.FACTORY.createLineString(
                  closed ? ring.getCoordinates() : corners.toArray(Coordinate[]::new)),
          shift && !closed);
    } else if (!ring.isEmpty() && cutsHole) {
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
            .mapToObj(n -> editor.text("new." + kind.label(), n))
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
    if (kind == Operation.Kind.COLOUR) {
      long earlier =
          editor.scenario().layers().stream()
              .filter(layer -> layer.operation().kind() == kind)
              .count();
      return new Operation.Colour(COLOURS[(int) (earlier % COLOURS.length)]);
    }
    return OperationType.of(kind)
        .drawnOn(
            () ->
                Arrays.stream(geometry.getCoordinates())
                    .mapToDouble(editor.heights::at)
                    .max()
                    .orElseThrow());
  }

  @Override
  public void paint(Pen pen) {
    paintBand(pen, band(), !drawsLine());
  }
}
