package polder.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Rectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import polder.scenario.Georeference;
import polder.scenario.History;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shape;

/**
 * Sends mouse and key events to an editor on a node that is in no window. A pixel is one unit of
 * the project, and the ground rises by 1 in 100 along x.
 */
final class EditorDriver implements Surface {
  static final String SQUARE = "POLYGON ((0 0, 100 0, 100 100, 0 100, 0 0))";

  final History history;
  final Editor editor;
  boolean shift;
  boolean shortcut;
  boolean threeDimensional;

  private final Node node = new Rectangle(800, 600);

  /** Each text is its key, with its values where tests read them. */
  private static final class KeysAsTexts extends ResourceBundle {
    @Override
    protected Object handleGetObject(String key) {
      if (key.equals("measure.result")) {
        return "{0} long, {1} high";
      }
      return key.startsWith("new.") ? key + " {0}" : key;
    }

    @Override
    public Locale getLocale() {
      return Locale.ROOT;
    }

    @Override
    public Enumeration<String> getKeys() {
      return Collections.emptyEnumeration();
    }
  }

  EditorDriver() {
    this(Georeference.LOCAL);
  }

  EditorDriver(Georeference place) {
    history = new History(Project.of(place, List.of(Path.of("unread.las"))));
    editor = new Editor(history, at -> at.x / 100, new KeysAsTexts());
    editor.attach(node, this, () -> {});
  }

  static Layer layerOf(String... shapes) {
    List<Shape> parsed = new ArrayList<>();
    for (String wkt : shapes) {
      try {
        parsed.add(Shape.of(new WKTReader().read(wkt)));
      } catch (ParseException e) {
        throw new IllegalArgumentException(wkt, e);
      }
    }
    return Layer.of("given", new Operation.Exclude(), parsed);
  }

  Layer add(Layer layer) {
    history.edit("given", project -> project.changing(scenario -> scenario.adding(List.of(layer))));
    return layer;
  }

  void select(Layer layer) {
    editor.chosenProperty().set(Chosen.of(layer));
  }

  Chosen chosen() {
    return editor.chosenProperty().get();
  }

  void use(Mode mode) {
    editor.modeProperty().set(mode);
  }

  Mode mode() {
    return editor.modeProperty().get();
  }

  String hint() {
    return editor.hintProperty().get();
  }

  List<Layer> layers() {
    return history.project().scenario().layers();
  }

  List<Geometry> shapes() {
    return layers().stream()
        .flatMap(layer -> layer.shapes().stream())
        .map(Shape::geometry)
        .toList();
  }

  List<String> wkt() {
    return shapes().stream().map(Geometry::toText).toList();
  }

  void move(double x, double y) {
    fire(MouseEvent.MOUSE_MOVED, x, y, MouseButton.NONE, 0, true);
  }

  /** Clicks at each pair of x and y. */
  void click(double... xy) {
    for (int i = 0; i < xy.length; i += 2) {
      clickWith(xy[i], xy[i + 1], MouseButton.PRIMARY, 1);
    }
  }

  /** A click that the system counts as the second of a double click. */
  void secondClick(double x, double y) {
    clickWith(x, y, MouseButton.PRIMARY, 2);
  }

  void rightClick(double x, double y) {
    clickWith(x, y, MouseButton.SECONDARY, 1);
  }

  private void clickWith(double x, double y, MouseButton button, int count) {
    for (var type :
        List.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED)) {
      fire(type, x, y, button, count, true);
    }
  }

  /** Drags in two steps. */
  void drag(double x, double y, double toX, double toY) {
    fire(MouseEvent.MOUSE_PRESSED, x, y, MouseButton.PRIMARY, 1, true);
    fire(MouseEvent.MOUSE_DRAGGED, (x + toX) / 2, (y + toY) / 2, MouseButton.PRIMARY, 1, false);
    for (var type :
        List.of(MouseEvent.MOUSE_DRAGGED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED)) {
      fire(type, toX, toY, MouseButton.PRIMARY, 1, false);
    }
  }

  void press(KeyCode key) {
    node.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false));
  }

  private void fire(
      EventType<MouseEvent> type,
      double x,
      double y,
      MouseButton button,
      int count,
      boolean still) {
    boolean down =
        button == MouseButton.PRIMARY
            && (type == MouseEvent.MOUSE_PRESSED || type == MouseEvent.MOUSE_DRAGGED);
    // The shortcut key is Control or Meta, by platform.
    node.fireEvent(
        new MouseEvent(
            type, x, y, x, y, button, count, shift, shortcut, false, shortcut, down, false, false,
            false, false, still, null));
  }

  @Override
  public Point2D toScreen(Coordinate place) {
    return new Point2D(place.x, place.y);
  }

  @Override
  public Coordinate toWorld(double x, double y) {
    return new Coordinate(x, y);
  }

  @Override
  public Envelope visible() {
    return new Envelope(0, 800, 0, 600);
  }

  @Override
  public double pixel(Coordinate place) {
    return 1;
  }

  @Override
  public boolean showsEffects() {
    return threeDimensional;
  }
}
