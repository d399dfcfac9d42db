package polder.map;

import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Xyz;
import polder.scenario.Georeference;

/**
 * The map: the base map, any water, the scenario's shapes, the camera's footprint and a scale bar.
 * North is up.
 */
public final class MapView extends StackPane implements AutoCloseable {
  /** Colours that lie over the base map. They are asked for on another thread. */
  @FunctionalInterface
  public interface Wash {
    /** As 0xAARRGGBB, for a position in metres. */
    int colourAt(double x, double y);

    /** That of an arrow, in degrees clockwise from north; NaN where none is drawn. */
    default double directionAt(double x, double y) {
      return Double.NaN;
    }
  }

  private static final double ZOOM_PER_PIXEL = 0.006;
  private static final double KEY_PIXELS = 60;
  private static final Color FOOTPRINT = Color.web("#1B2733");

  private final Editor editor;
  private final Georeference place;
  private final Surface surface = new Flat();
  private final Overlay base = new Overlay(this::paintBase);
  private final Overlay shapes = new Overlay(this::paintShapes);
  private final WashPainter washes = new WashPainter(base::repaint);
  private Tiles tiles;
  private @Nullable Wash wash;
  private MapFrame frame = new MapFrame(0, 0, 1, 1, 1);
  private List<Xyz> footprint = List.of();
  private Point2D lastDrag = Point2D.ZERO;

  /** What to keep in view as the map is resized, until the user moves it. */
  private @Nullable Envelope fitted;

  /**
   * @param onDoubleClick hears of a place, in the project's coordinates
   */
  public MapView(Editor editor, BaseMap baseMap, Consumer<Coordinate> onDoubleClick) {
    this.editor = editor;
    place = editor.history.project().georeference();
    tiles = new Tiles(baseMap, base::repaint);
    getChildren().addAll(base, shapes);
    getStyleClass().add("map");
    setFocusTraversable(true);
    layoutBoundsProperty()
        .addListener(
            (value, before, now) -> {
              MapFrame resized = frame.resized(now.getWidth(), now.getHeight());
              frame = fitted == null ? resized : resized.fitting(fitted);
            });
    editor.attach(this, surface, shapes::repaint);
    setOnMousePressed(
        event -> {
          requestFocus();
          lastDrag = new Point2D(event.getX(), event.getY());
        });
    setOnMouseDragged(
        event -> {
          if (!event.isStillSincePress()) {
            show(frame.dragged(event.getX() - lastDrag.getX(), event.getY() - lastDrag.getY()));
            lastDrag = new Point2D(event.getX(), event.getY());
          }
        });
    setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY) {
            onDoubleClick.accept(surface.toWorld(event.getX(), event.getY()));
          }
        });
    setOnScroll(
        event ->
            show(
                frame.zoomed(
                    event.getX(), event.getY(), Math.exp(-ZOOM_PER_PIXEL * event.getDeltaY()))));
    setOnZoom(event -> show(frame.zoomed(event.getX(), event.getY(), 1 / event.getZoomFactor())));
    setOnKeyPressed(this::press);
  }

  private void press(KeyEvent event) {
    double step = event.isShiftDown() ? KEY_PIXELS / 10 : KEY_PIXELS;
    MapFrame moved =
        switch (event.isShortcutDown() || event.isAltDown() ? KeyCode.UNDEFINED : event.getCode()) {
          case LEFT -> frame.dragged(step, 0);
          case RIGHT -> frame.dragged(-step, 0);
          case UP -> frame.dragged(0, step);
          case DOWN -> frame.dragged(0, -step);
          case PLUS, EQUALS, ADD -> frame.zoomed(getWidth() / 2, getHeight() / 2, 0.7);
          case MINUS, SUBTRACT -> frame.zoomed(getWidth() / 2, getHeight() / 2, 1 / 0.7);
          default -> frame;
        };
    if (!moved.equals(frame)) {
      show(moved);
      event.consume();
    }
  }

  private void show(MapFrame next) {
    fitted = null;
    frame = next;
    base.repaint();
    shapes.repaint();
  }

  /** Brings an area, in metres, into view. */
  public void fit(Envelope area) {
    show(frame.fitting(area));
    fitted = area;
  }

  public void setWash(@Nullable Wash value) {
    wash = value;
    base.repaint();
  }

  public Surface surface() {
    return surface;
  }

  public void setBaseMap(BaseMap baseMap) {
    tiles.close();
    tiles = new Tiles(baseMap, base::repaint);
    base.repaint();
  }

  /**
   * Shows what the camera sees.
   *
   * @param corners in metres, starting with the two nearest to the camera
   */
  public void setFootprint(List<Xyz> corners) {
    footprint = corners;
    shapes.repaint();
  }

  private void paintBase(GraphicsContext graphics) {
    tiles.paint(
        graphics,
        frame,
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX());
    washes.paint(graphics, frame, wash);
  }

  private void paintShapes(GraphicsContext graphics) {
    if (!footprint.isEmpty()) {
      double[] x = footprint.stream().mapToDouble(corner -> frame.x(corner.x())).toArray();
      double[] y = footprint.stream().mapToDouble(corner -> frame.y(corner.y())).toArray();
      graphics.setStroke(FOOTPRINT.deriveColor(0, 1, 1, 0.55));
      graphics.setLineWidth(1.2);
      graphics.strokePolygon(x, y, x.length);
      graphics.setLineWidth(3.5);
      graphics.strokeLine(x[0], y[0], x[1], y[1]);
    }
    editor.paint(graphics, surface);
    paintScale(graphics);
  }

  private void paintScale(GraphicsContext graphics) {
    double metres = frame.roundLength(120);
    double length = metres / frame.metresPerPixel();
    double y = Math.floor(getHeight()) - 18;
    graphics.setFill(Color.gray(1, 0.88));
    graphics.fillRoundRect(10, y - 22, length + 20, 30, 8, 8);
    graphics.setStroke(FOOTPRINT);
    graphics.setLineWidth(1.5);
    graphics.strokePolyline(
        new double[] {20, 20, 20 + length, 20 + length}, new double[] {y - 5, y, y, y - 5}, 4);
    graphics.setFill(FOOTPRINT);
    graphics.setFont(Font.font(11));
    graphics.fillText(
        metres >= 1000
            ? editor.text("unit.kilometres", metres / 1000)
            : editor.text("unit.metres", metres),
        26,
        y - 6);
  }

  @Override
  public void close() {
    tiles.close();
    washes.close();
  }

  private final class Flat implements Surface {
    @Override
    public Point2D toScreen(Coordinate at) {
      return new Point2D(frame.x(at.x * place.metresPerX()), frame.y(at.y * place.metresPerY()));
    }

    @Override
    public Coordinate toWorld(double x, double y) {
      return new Coordinate(
          frame.east(x) / place.metresPerX(), frame.north(y) / place.metresPerY());
    }

    @Override
    public Envelope visible() {
      return new Envelope(toWorld(0, 0), toWorld(frame.width(), frame.height()));
    }

    @Override
    public double pixel(Coordinate at) {
      return frame.metresPerPixel() / place.metresPerY();
    }

    @Override
    public boolean showsEffects() {
      return false;
    }
  }
}
