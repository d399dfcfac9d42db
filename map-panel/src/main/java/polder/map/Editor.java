package polder.map;

import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.History;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/**
 * The selection and the tool in hand, shared by every surface, and the edits that they make. For
 * the JavaFX thread.
 */
public final class Editor {
  /** Gives the ground's level in metres at once, as well as it is known. */
  @FunctionalInterface
  public interface Heights {
    double at(Coordinate place);
  }

  /** A labelled place that belongs to no layer, such as where the water comes from. */
  public record Pin(Coordinate place, String label, int rgb) {}

  final History history;
  final Heights heights;
  private final ResourceBundle texts;
  private final ShapePainter painter;
  private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.SELECT);
  private final ObjectProperty<Chosen> chosen = new SimpleObjectProperty<>(Chosen.NOTHING);
  private final BooleanProperty snapping = new SimpleBooleanProperty(true);
  private final StringProperty hint = new SimpleStringProperty("");
  private final List<Runnable> repainters = new ArrayList<>();
  private final Map<Surface, Crosshair> crosshairs = new HashMap<>();
  private Tool tool = new SelectTool(this);
  private List<Pin> pins = List.of();
  private List<Sketch> pinned = List.of();
  private @Nullable Guide guide;
  private List<Sketch> sketches = List.of();
  private Tool picking = tool;

  /** What {@link Mode#DRAW} draws. */
  Operation.Kind drawn = Operation.Kind.COLOUR;

  private Consumer<Coordinate> onClick = place -> {};

  public Editor(History history, Heights heights, ResourceBundle texts) {
    this.history = history;
    this.heights = heights;
    this.texts = texts;
    painter = new ShapePainter(this::repaint);
    mode.addListener(
        (value, before, now) -> {
          tool =
              switch (now) {
                case SELECT -> new SelectTool(this);
                case MEASURE -> new MeasureTool(this);
                case PICK -> picking;
                case COLOUR, EXCLUDE, REMOVE, DISPLACE, DYKE, ROUTE, MARKER, HOLE, DRAW ->
                    new DrawTool(this, now);
              };
          repaint();
        });
    chosen.addListener((value, before, now) -> repaint());
    history.observe(
        project -> {
          // An undo may take away what is selected.
          if (shape().isEmpty()) {
            chosen.set(layer().map(Chosen::of).orElse(Chosen.NOTHING));
          }
          repaint();
        });
    repaint();
  }

  public ObjectProperty<Mode> modeProperty() {
    return mode;
  }

  public ObjectProperty<Chosen> chosenProperty() {
    return chosen;
  }

  public BooleanProperty snappingProperty() {
    return snapping;
  }

  /** What can be done now. */
  public ReadOnlyStringProperty hintProperty() {
    return hint;
  }

  public void setPins(List<Pin> value) {
    setPins(value, List.of());
  }

  /** With the lines and areas that go with them, such as a boundary of the water. */
  public void setPins(List<Pin> value, List<Sketch> shapes) {
    pins = value;
    pinned = shapes;
    repaint();
  }

  /** Hears of each click made with the select tool. */
  public void setOnClick(Consumer<Coordinate> observer) {
    onClick = observer;
  }

  /** Lets the user draw a shape for an operation that needs no image. */
  public void draw(Operation.Kind kind) {
    mode.set(Mode.SELECT);
    drawn = kind;
    mode.set(Mode.DRAW);
  }

  /** Asks the user to click one place. */
  public void pick(String hintKey, Consumer<Coordinate> picked) {
    mode.set(Mode.SELECT);
    picking = new PickTool(this, hintKey, picked);
    mode.set(Mode.PICK);
  }

  /** Asks the user to click the two ends of a line. */
  public void pickLine(String hintKey, BiConsumer<Coordinate, Coordinate> picked) {
    mode.set(Mode.SELECT);
    picking = new LineTool(this, hintKey, picked);
    mode.set(Mode.PICK);
  }

  /** Asks the user to click the corners of a line. */
  public void pickPath(String hintKey, Consumer<LineString> picked) {
    mode.set(Mode.SELECT);
    picking = new PathTool(this, hintKey, picked);
    mode.set(Mode.PICK);
  }

  /** Asks the user to click the corners of an area. */
  public void pickArea(String hintKey, Consumer<Polygon> picked) {
    mode.set(Mode.SELECT);
    picking = new AreaTool(this, hintKey, picked);
    mode.set(Mode.PICK);
  }

  public void setSketches(List<Sketch> value) {
    sketches = value;
    repaint();
  }

  public void setGuide(@Nullable Guide value) {
    guide = value;
    repaint();
  }

  Scenario scenario() {
    return history.project().scenario();
  }

  public Optional<Layer> layer() {
    return scenario().layer(chosen.get().layer());
  }

  public Optional<Shape> shape() {
    int number = chosen.get().shape();
    return layer()
        .filter(layer -> number >= 0 && number < layer.shapes().size())
        .map(layer -> layer.shapes().get(number));
  }

  /** The selected shape, unless its layer is locked or switched off. */
  Optional<Shape> editableShape() {
    return shape()
        .filter(shape -> layer().filter(layer -> layer.enabled() && !layer.locked()).isPresent());
  }

  String text(String key, Object... values) {
    return values.length == 0
        ? texts.getString(key)
        : new MessageFormat(texts.getString(key), texts.getLocale()).format(values);
  }

  /** Changes the selected layer, as part of a gesture. */
  public void change(String labelKey, UnaryOperator<Layer> change) {
    String id = chosen.get().layer();
    history.gesture(
        text(labelKey), project -> project.changing(scenario -> scenario.changing(id, change)));
  }

  /**
   * Changes the selected shape, as part of a gesture. An image that the shape outlines follows its
   * corners.
   */
  void reshape(String labelKey, Geometry geometry) {
    int number = chosen.get().shape();
    change(
        labelKey,
        layer -> {
          Shape shape = layer.shapes().get(number);
          Picture picture = layer.operation().picture();
          boolean follows =
              picture != null
                  && picture.outline().equalsExact(shape.geometry(), 1e-6)
                  && geometry.getNumPoints() == 5;
          return layer
              .withShape(number, shape.withGeometry(geometry))
              .withOperation(
                  picture != null && follows
                      ? layer.operation().withPicture(Picture.on(picture.file(), geometry))
                      : layer.operation());
        });
  }

  /** Deletes the selected shape, or the layer if that is its last or none is selected. */
  public void deleteChosen() {
    int number = chosen.get().shape();
    layer()
        .filter(layer -> !layer.locked())
        .ifPresent(
            layer -> {
              List<Shape> left = new ArrayList<>(layer.shapes());
              boolean whole = number < 0 || left.size() == 1;
              if (!whole) {
                left.remove(number);
              }
              chosen.set(new Chosen(layer.id(), -1));
              history.edit(
                  text(whole ? "edit.deleteLayer" : "edit.deleteShape"),
                  project ->
                      project.changing(
                          scenario ->
                              whole
                                  ? scenario.without(layer.id())
                                  : scenario.changing(layer.id(), same -> same.withShapes(left))));
            });
  }

  /** The pointer's place, moved onto a corner or else an edge of another shape if one is near. */
  Coordinate snapped(Pointer pointer, @Nullable Shape except) {
    Coordinate place = pointer.place();
    if (!snapping.get() || pointer.shortcut()) {
      return place;
    }
    var near = new Envelope(place);
    near.expandBy(2 * Pointer.REACH * pointer.surface().pixel(place));
    List<Geometry> shapes =
        scenario().layers().stream()
            .filter(Layer::enabled)
            .flatMap(layer -> layer.shapes().stream())
            .filter(
                shape ->
                    shape.geometry().getEnvelopeInternal().intersects(near)
                        && !shape.equals(except))
            .limit(50)
            .map(Shape::geometry)
            .toList();
    Point cursor = Shapes.FACTORY.createPoint(place);
    return nearest(
            pointer,
            shapes.stream()
                .flatMap(shape -> Arrays.stream(shape.getCoordinates()))
                .filter(near::contains))
        .or(
            () ->
                nearest(
                    pointer,
                    shapes.stream()
                        .flatMap(shape -> Shapes.rings(shape).stream())
                        .map(
                            ring ->
                                org.locationtech.jts.operation.distance.DistanceOp.nearestPoints(
                                    ring, cursor)[0])))
        .map(Coordinate::new)
        .orElse(place);
  }

  private static Optional<Coordinate> nearest(Pointer pointer, Stream<Coordinate> places) {
    return places.filter(pointer::isOn).min(Comparator.comparingDouble(pointer::distanceTo));
  }

  /** Tells every surface that what lies over it has changed. */
  public void repaint() {
    hint.set(texts.containsKey(tool.hint()) ? text(tool.hint()) : tool.hint());
    repainters.forEach(Runnable::run);
  }

  public void paint(GraphicsContext graphics, Surface surface) {
    var pen = new Pen(graphics, surface);
    painter.paint(pen, scenario(), chosen.get());
    pinned.forEach(sketch -> sketch.paint(pen));
    sketches.forEach(sketch -> sketch.paint(pen));
    if (guide != null) {
      guide.paint(pen);
    }
    for (Pin pin : pins) {
      pen.pin(pin.place(), Pen.colour(pin.rgb(), 1), false);
      pen.label(pin.place(), pin.label(), Pen.PIN - 6);
    }
    Crosshair crosshair = crosshairs.get(surface);
    if (crosshair != null && crosshair.isShown()) {
      tool.move(crosshair.pointer());
      crosshair.paint(graphics);
    }
    tool.paint(pen);
  }

  /**
   * Lets the tools work on a node. What they do not take goes on to the node's own handlers.
   *
   * @param repainter is to call {@link #paint} soon
   */
  public void attach(Node node, Surface surface, Runnable repainter) {
    repainters.add(repainter);
    var crosshair = new Crosshair(node, surface);
    crosshairs.put(surface, crosshair);
    var dragging = new AtomicReference<@Nullable Consumer<Pointer>>();
    node.addEventFilter(
        MouseEvent.MOUSE_PRESSED,
        event ->
            dragging.set(event.isPrimaryButtonDown() ? grab(Pointer.of(surface, event)) : null));
    node.addEventFilter(
        MouseEvent.MOUSE_DRAGGED,
        event -> {
          Consumer<Pointer> drag = dragging.get();
          if (drag != null) {
            if (!event.isStillSincePress()) {
              drag.accept(Pointer.of(surface, event));
            }
            event.consume();
          }
        });
    node.addEventFilter(
        MouseEvent.MOUSE_RELEASED,
        event -> {
          tool.release();
          history.endGesture();
        });
    node.addEventFilter(
        MouseEvent.MOUSE_MOVED,
        event -> {
          boolean hidden = crosshair.setShown(false);
          if (tool.move(Pointer.of(surface, event)) || hidden) {
            repaint();
          }
        });
    node.addEventFilter(
        MouseEvent.MOUSE_CLICKED, event -> click(Pointer.of(surface, event), event));
    node.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          boolean space = event.getCode() == KeyCode.SPACE;
          if ((space || (event.getCode().isArrowKey() && mode.get() != Mode.SELECT))
              && crosshair.setShown(true)) {
            repaint();
          }
          if (space) {
            primaryClick(crosshair.pointer());
          }
          if (space || tool.key(event.getCode())) {
            event.consume();
            history.endGesture();
            repaint();
          }
        });
    mode.addListener(
        (value, before, now) ->
            node.setCursor(now == Mode.SELECT ? Cursor.DEFAULT : Cursor.CROSSHAIR));
  }

  /** What follows the drag that starts here, if that is not to move the view. */
  private @Nullable Consumer<Pointer> grab(Pointer pointer) {
    Consumer<Pointer> onGuide =
        guide == null || mode.get() != Mode.SELECT ? null : guide.grab(pointer);
    return onGuide != null || !tool.press(pointer) ? onGuide : tool::drag;
  }

  private void click(Pointer pointer, MouseEvent event) {
    if (!event.isStillSincePress()) {
      return;
    }
    if (event.getButton() == MouseButton.SECONDARY) {
      tool.rightClick(pointer);
    } else if (event.getClickCount() == 2 && tool.doubleClick(pointer)) {
      event.consume();
    } else if (event.getButton() == MouseButton.PRIMARY) {
      if (mode.get() != Mode.SELECT) {
        event.consume();
      }
      primaryClick(pointer);
    }
    history.endGesture();
    repaint();
  }

  private void primaryClick(Pointer pointer) {
    if (mode.get() == Mode.SELECT) {
      onClick.accept(pointer.place());
    }
    tool.click(pointer);
  }
}
