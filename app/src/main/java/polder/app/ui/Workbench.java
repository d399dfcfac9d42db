package polder.app.ui;

import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.gl.Scan;
import polder.map.BaseMap;
import polder.map.MapView;
import polder.scenario.Layer;

/** All that is on screen for one project, and the wiring between its parts. */
final class Workbench {
  final Session session;
  final MapView map;
  final CloudPane cloud;
  final Transfers transfers;
  final Menus menus;
  final StatusBar status;
  final Node content;

  Workbench(MainWindow window, Session session) {
    this.session = session;
    cloud = new CloudPane(session);
    map = new MapView(session.editor, baseMap(), this::flyTo);
    map.setId("map");
    map.fit(footprint(session.scan.core()));
    session.whenClosed(map::close);
    session.colourMode.addListener((value, before, now) -> map.setBaseMap(baseMap()));
    cloud
        .view
        .statusProperty()
        .addListener((value, before, now) -> map.setFootprint(cloud.view.footprint()));
    transfers = new Transfers(window, session);
    var scenarios = new ScenarioPanel(session, window.dialogs);
    var layers = new LayerList(session, this::zoomToChosen);
    menus = new Menus(window, this, scenarios, layers);
    status = new StatusBar(session, map, cloud);

    var inspector = new ScrollPane(new Inspector(session));
    inspector.setFitToWidth(true);
    inspector.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    VBox.setVgrow(layers, Priority.ALWAYS);
    var side = new SplitPane(new VBox(scenarios, layers), inspector);
    side.setOrientation(javafx.geometry.Orientation.VERTICAL);
    side.setDividerPositions(0.42);
    side.getStyleClass().add("side");
    map.setMinWidth(0);
    cloud.setMinWidth(0);
    var views = new SplitPane(map, cloud);
    views.setDividerPositions(0.38);
    content = new BorderPane(window.withMessages(views), null, null, null, side);
  }

  private BaseMap baseMap() {
    Scan scan = session.scan;
    return new BaseMap(
        scan.index(),
        scan.metresPerUnit(),
        scan.colouring(session.colourMode.get()),
        scan.overview().spacing() * scan.metresPerUnit().y());
  }

  private static Envelope footprint(Box box) {
    return new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
  }

  private Xyz onGround(Coordinate place) {
    return new Xyz(
        place.x * session.scan.metresPerUnit().x(),
        place.y * session.scan.metresPerUnit().y(),
        session.ground.at(place));
  }

  /** From far out, it also goes closer, to where houses can be told apart. */
  private void flyTo(Coordinate place) {
    Camera now = cloud.view.camera();
    cloud.view.flyTo(
        new Camera(
            onGround(place),
            Math.min(
                now.distance(),
                900 * session.scan.overview().spacing() * session.scan.metresPerUnit().y()),
            now.heading(),
            now.tilt()));
  }

  void fitAll() {
    map.fit(footprint(session.scan.core()));
    cloud.view.fitAll();
  }

  void zoomToChosen() {
    session
        .editor
        .shape()
        .map(shape -> shape.geometry().getEnvelopeInternal())
        .or(() -> session.editor.layer().map(Layer::envelope))
        .filter(area -> !area.isNull())
        .ifPresent(
            area -> {
              Xyz middle = onGround(area.centre());
              Xyz half =
                  new Xyz(area.getWidth(), area.getHeight(), 0)
                      .times(session.scan.metresPerUnit())
                      .times(0.65)
                      .plus(new Xyz(25, 25, 0));
              var box = new Box(middle.minus(half), middle.plus(half));
              map.fit(footprint(box));
              Camera now = cloud.view.camera();
              cloud.view.flyTo(
                  Camera.fitting(
                      box,
                      now.heading(),
                      Math.max(25, now.tilt()),
                      cloud.getWidth() / Math.max(1, cloud.getHeight())));
            });
  }
}
