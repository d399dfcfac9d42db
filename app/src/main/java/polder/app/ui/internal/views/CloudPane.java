package polder.app.ui.internal.views;

import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.looks.Legend;
import polder.app.work.Texts;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Water;
import polder.gl.view.CloudView;
import polder.map.Mode;
import polder.map.Overlay;
import polder.map.Surface;

/**
 * The 3D view with what lies over it: handles and markers, the legend, and a label if the points
 * are generated.
 */
public final class CloudPane extends StackPane implements Surface {
  public final CloudView view;
  private final Session session;
  private final Xyz metres;
  private double scale = 1;

  private final ObservableValue<@Nullable Water> water;

  CloudPane(Session session, ObservableValue<@Nullable Water> water) {
    this.water = water;
    this.session = session;
    metres = session.scan.metresPerUnit();
    view = new CloudView(session.scan, session.workspace.firstCamera(0.95), appearance());
    view.setId("cloud");
    session.whenClosed(view::close);
    session.looks.exaggeration.addListener(
        (value, before, now) -> view.setExaggeration(now.doubleValue()));
    Stream.of(session.layers, session.looks.appearance, water)
        .forEach(
            input -> input.addListener((value, before, now) -> view.setAppearance(appearance())));
    var overlay = new Overlay(graphics -> session.editor.paint(graphics, this));
    session.editor.attach(view, this, overlay::repaint);
    view.statusProperty().addListener((value, before, now) -> overlay.repaint());
    view.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY) {
            Xyz point = view.anchor(event.getX(), event.getY());
            view.flyTo(
                new Camera(
                    point,
                    view.view().fromEye(point).length() / 2,
                    view.camera().heading(),
                    view.camera().tilt()));
          }
        });
    var failure = new Label();
    failure.textProperty().bind(view.failureProperty());
    failure.visibleProperty().bind(view.failureProperty().isNotEmpty());
    failure.getStyleClass().add("failure");
    var origin = new Label(Texts.get("demo.label"));
    origin.getStyleClass().add("origin");
    origin.setVisible(session.workspace.isGenerated());
    origin.setMouseTransparent(true);
    var legend = new Legend(session.looks);
    setAlignment(origin, Pos.BOTTOM_RIGHT);
    setAlignment(legend, Pos.BOTTOM_LEFT);
    Stream.of(origin, legend).forEach(node -> setMargin(node, new Insets(10)));
    getStyleClass().add("cloud");
    getChildren().addAll(view, overlay, legend, origin, failure);
  }

  /** Lays the view's own buttons over its top right corner. */
  void addControls(Node... controls) {
    var bar = new HBox(controls);
    bar.getStyleClass().add("view-bar");
    bar.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setAlignment(bar, Pos.TOP_RIGHT);
    setMargin(bar, new Insets(10));
    getChildren().add(bar);
  }

  Appearance appearance() {
    return session
        .looks
        .appearance
        .get()
        .withLayers(session.layers.get())
        .withWater(water.getValue());
  }

  /** A place that was picked in this view keeps its height; any other lies on the ground. */
  @Override
  public @Nullable Point2D toScreen(Coordinate place) {
    int level = Math.max(0, Math.getExponent(2 * pixel(place) * metres.y()));
    double height =
        Double.isNaN(place.getZ()) || session.editor.modeProperty().get() == Mode.SELECT
            ? session.ground.at(place, level)
            : place.getZ();
    Xyz pixel =
        view.shownView().project(new Xyz(place.x * metres.x(), place.y * metres.y(), height));
    return pixel.z() > 0 ? new Point2D(pixel.x(), pixel.y()) : null;
  }

  /**
   * The place under a pixel, with its height in metres. A drag follows the ground, as its own
   * effect may move or hide the points under it.
   */
  @Override
  public Coordinate toWorld(double x, double y) {
    Xyz point = view.anchor(x, y);
    for (int i = 0;
        i < 3 && view.isPressed() && session.editor.modeProperty().get() == Mode.SELECT;
        i++) {
      point =
          view.shownView()
              .onLevel(
                  x,
                  y,
                  session.ground.at(new Coordinate(point.x() / metres.x(), point.y() / metres.y())),
                  20 * view.camera().distance());
    }
    return new Coordinate(point.x() / metres.x(), point.y() / metres.y(), point.z());
  }

  @Override
  public Envelope visible() {
    Box box = session.scan.index().root().box();
    var area = new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
    area.expandBy(area.getWidth(), area.getHeight());
    return area;
  }

  @Override
  public double pixel(Coordinate place) {
    View shown = view.shownView();
    return new Xyz(place.x * metres.x(), place.y * metres.y(), session.scan.groundLevel())
            .minus(shown.eye())
            .length()
        / shown.focalY()
        / metres.y();
  }

  /** Makes labels and lines so many times larger. */
  public void setScale(double value) {
    scale = value;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public boolean showsEffects() {
    return true;
  }
}
