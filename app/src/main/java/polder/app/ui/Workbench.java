package polder.app.ui;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.layers.Inspector;
import polder.app.ui.internal.layers.LayerList;
import polder.app.ui.internal.layers.ScenarioPanel;
import polder.app.ui.internal.looks.LookPanel;
import polder.app.work.Comparison;
import polder.app.work.Texts;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.gl.Scan;
import polder.map.BaseMap;
import polder.map.MapView;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Project;

/** All that is on screen for one project, and the wiring between its parts. */
final class Workbench {
  /** The panels that take the place of the one for the water while they are open. */
  enum Aside {
    NONE,
    LOOK,
    WORKSHOP
  }

  final Session session;
  final MapView map;
  final CloudPane cloud;
  final Transfers transfers;
  final Menus menus;
  final StatusBar status;
  final BorderPane content;
  final Flooding flooding;
  final Slicing slicing;

  final Hosting hosting;
  final Projector projector;

  private final ObjectProperty<Aside> aside = new SimpleObjectProperty<>(Aside.NONE);
  private final Map<Aside, Node> panels = new EnumMap<>(Aside.class);
  private final MainWindow window;
  private final Node editing;
  private final StackPane middle;
  private final Node side;
  private final WaterPanel waterPanel;

  /** The comparison, while it takes the place of the map and the 3D view. */
  final ObjectProperty<@Nullable ComparePane> comparison = new SimpleObjectProperty<>();

  Workbench(MainWindow window, Session session) {
    this.session = session;
    this.window = window;
    flooding = new Flooding(session);
    cloud = new CloudPane(session, flooding.water);
    map = new MapView(session.editor, baseMap(), this::flyTo);
    map.setId("map");
    map.fit(footprint(session.scan.core()));
    session.whenClosed(map::close);
    session.looks.appearance.addListener(
        (value, before, now) -> {
          if (!now.colouring().equals(before.colouring())
              || !Objects.equals(now.dye(), before.dye())) {
            map.setBaseMap(baseMap());
          }
        });
    slicing = new Slicing(session, cloud, flooding.water);
    hosting = new Hosting(window, session, flooding);
    projector = new Projector(window, this);
    cloud
        .view
        .statusProperty()
        .addListener((value, before, now) -> map.setFootprint(cloud.view.footprint()));
    flooding.wash.addListener((value, before, now) -> map.setWash(now));
    transfers = new Transfers(window, session);
    var scenarios = new ScenarioPanel(session, window.dialogs);
    var layers = new LayerList(session, this::zoomToChosen);
    menus = new Menus(window, this, scenarios, layers);
    status = new StatusBar(session, map, cloud);

    var inspector = Form.uncached(new ScrollPane(new Inspector(session)));
    inspector.setFitToWidth(true);
    inspector.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    VBox.setVgrow(layers, Priority.ALWAYS);
    var column = new SplitPane(new VBox(scenarios, layers), inspector);
    column.setOrientation(javafx.geometry.Orientation.VERTICAL);
    column.setDividerPositions(0.42);
    column.getStyleClass().add("side");
    side = column;
    map.setMinWidth(0);
    cloud.setMinWidth(0);
    var views = new SplitPane(map, cloud);
    views.setDividerPositions(0.38);
    projector.stage.addListener(
        (value, before, now) -> {
          views.getItems().setAll(now == null ? List.of(map, cloud) : List.of(map));
          views.setDividerPositions(0.38);
        });
    var withSlice = new SplitPane(views);
    withSlice.setOrientation(javafx.geometry.Orientation.VERTICAL);
    slicing.pane.addListener(
        (value, before, now) -> {
          withSlice.getItems().remove(before);
          if (now != null) {
            withSlice.getItems().add(now);
            withSlice.setDividerPositions(0.64);
          }
        });
    editing = withSlice;
    middle = new StackPane(editing);
    flooding.shown.addListener((value, before, now) -> aside.set(now ? Aside.NONE : aside.get()));
    content = new BorderPane(window.withMessages(middle));
    waterPanel = Form.uncached(new WaterPanel(window, this));
    Stream.of(flooding.shown, aside, comparison)
        .forEach(input -> input.addListener((value, before, now) -> arrange()));
    session.whenClosed(this::endComparison);
    arrange();
  }

  private void arrange() {
    ComparePane compared = comparison.get();
    middle.getChildren().setAll(compared == null ? editing : compared);
    content.setLeft(compared == null ? side : null);
    status.setVisible(compared == null);
    status.setManaged(compared == null);
    content.setRight(
        compared != null
            ? null
            : aside.get() != Aside.NONE
                ? panels.computeIfAbsent(aside.get(), this::newPanel)
                : flooding.shown.get() ? waterPanel : null);
  }

  private Node newPanel(Aside which) {
    Runnable close = () -> aside.set(Aside.NONE);
    return Form.uncached(
        which == Aside.LOOK
            ? new LookPanel(session.looks, close)
            : new WorkshopPanel(window, this, close));
  }

  void toggle(Aside which) {
    endComparison();
    aside.set(aside.get() == which ? Aside.NONE : which);
  }

  /** Shows the first steps over the map, until they are closed or the user starts on something. */
  void welcome() {
    var holder = new StackPane();
    Runnable close = () -> middle.getChildren().remove(holder);
    holder.getChildren().add(new Welcome(window, close));
    holder.setAlignment(Pos.TOP_LEFT);
    holder.setPadding(new Insets(14));
    holder.setPickOnBounds(false);
    middle.getChildren().add(holder);
    Stream.<ObservableValue<?>>of(session.project, session.editor.modeProperty())
        .forEach(input -> input.addListener((value, before, now) -> close.run()));
  }

  /** Floods every scenario, and shows them together. */
  void compare() {
    Project project = session.history.project();
    FloodEvent event = project.flood();
    if (event == null) {
      flooding.shown.set(true);
      window.notices.say(Texts.get("compare.needsFlood"));
      return;
    }
    window.jobs.run(
        Texts.get("job.comparing"),
        progress ->
            Comparison.run(
                session.workspace, flooding.study, project, event, project.scenarios(), progress),
        result -> {
          if (window.workbench().filter(this::equals).isPresent()) {
            endComparison();
            comparison.set(new ComparePane(this, result));
          }
        });
  }

  void endComparison() {
    ComparePane open = comparison.get();
    comparison.set(null);
    if (open != null) {
      open.close();
    }
  }

  BaseMap baseMap() {
    Scan scan = session.scan;
    return new BaseMap(
        scan.index(),
        scan.metresPerUnit(),
        session.looks.appearance.get().colouring(),
        scan.overview().spacing() * scan.metresPerUnit().y(),
        session.looks.appearance.get().dye());
  }

  static Envelope footprint(Box box) {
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
        .ifPresent(this::zoomTo);
  }

  /** Brings an area, in the project's units, into both views. */
  void zoomTo(Envelope area) {
    Xyz centre = onGround(area.centre());
    Xyz half =
        new Xyz(area.getWidth(), area.getHeight(), 0)
            .times(session.scan.metresPerUnit())
            .times(0.65)
            .plus(new Xyz(25, 25, 0));
    var box = new Box(centre.minus(half), centre.plus(half));
    map.fit(footprint(box));
    Camera now = cloud.view.camera();
    cloud.view.flyTo(
        Camera.fitting(
            box,
            now.heading(),
            Math.max(25, now.tilt()),
            cloud.getWidth() / Math.max(1, cloud.getHeight())));
  }
}
