package polder.app.ui;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import polder.app.ui.internal.compare.CompareMode;
import polder.app.ui.internal.compare.ComparePane;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Documents;
import polder.app.ui.internal.document.EditCommands;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.FileCommands;
import polder.app.ui.internal.document.Importer;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.layers.Inspector;
import polder.app.ui.internal.layers.LayerList;
import polder.app.ui.internal.layers.ScenarioPanel;
import polder.app.ui.internal.looks.LookPanel;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.ui.internal.shell.Preferences;
import polder.app.ui.internal.views.CloudPane;
import polder.app.ui.internal.views.ProjectViews;
import polder.app.ui.internal.views.SliceTool;
import polder.app.ui.internal.views.StatusBar;
import polder.app.ui.internal.views.ToolCommands;
import polder.app.ui.internal.views.ViewCommands;
import polder.app.ui.internal.water.LiveFlood;
import polder.app.ui.internal.water.WaterCommands;
import polder.app.ui.internal.water.WaterPanel;
import polder.app.ui.internal.workshop.Projector;
import polder.app.ui.internal.workshop.WorkshopCommands;
import polder.app.ui.internal.workshop.WorkshopHost;
import polder.app.ui.internal.workshop.WorkshopPanel;
import polder.map.MapView;

/** Creates the parts of the window for one project, hands each what it needs, and lays them out. */
final class Workbench {
  /** The panels that take the place of the water panel while they are open. */
  private enum SidePanel {
    NONE,
    LOOK,
    WORKSHOP
  }

  final Session session;
  final MapView map;
  final CloudPane cloud;
  final Importer importer;
  final LiveFlood liveFlood;
  final SliceTool sliceTool;
  final WorkshopHost host;
  final Projector projector;
  final CompareMode comparison;
  final CommandBars bars = new CommandBars();
  final StatusBar status;
  final BorderPane content;

  private final UiServices ui;
  private final ProjectViews views;
  private final Exporter exporter;
  private final ScenarioPanel scenarios;
  private final LayerList layers;
  private final ObjectProperty<SidePanel> sidePanel = new SimpleObjectProperty<>(SidePanel.NONE);
  private final Map<SidePanel, Node> panels = new EnumMap<>(SidePanel.class);
  private final Node layerColumn;
  private final Node viewPanes;
  private final StackPane middle;
  private final WaterPanel waterPanel;

  /**
   * Builds everything but the menus, which {@link #addCommands} adds.
   *
   * @param withMessages lays the notices and progress cards over a node
   */
  Workbench(
      Stage stage,
      UiServices ui,
      Documents documents,
      Session session,
      UnaryOperator<Node> withMessages) {
    this.ui = ui;
    this.session = session;
    importer = new Importer(ui, session);
    exporter = new Exporter(ui, session);
    liveFlood = new LiveFlood(session);
    views = new ProjectViews(session, liveFlood.water, liveFlood.wash);
    map = views.map;
    cloud = views.cloud;
    sliceTool = new SliceTool(session, cloud, liveFlood.water);
    comparison = new CompareMode(ui, session, liveFlood, views, exporter);
    host = new WorkshopHost(ui, documents, session, liveFlood);
    projector =
        new Projector(stage, ui.dialogs(), session, cloud, liveFlood, host, comparison::end);
    scenarios = new ScenarioPanel(session, ui.dialogs());
    layers = new LayerList(session, views::zoomToChosen);
    status = new StatusBar(session, map, cloud);

    layerColumn = layerColumn(session, scenarios, layers);
    viewPanes = viewPanes(views, projector, sliceTool);
    middle = new StackPane(viewPanes);
    liveFlood.shown.addListener(
        (value, before, now) -> sidePanel.set(now ? SidePanel.NONE : sidePanel.get()));
    content = new BorderPane(withMessages.apply(middle));
    waterPanel = Form.uncached(new WaterPanel(ui, session, liveFlood));
    Stream.of(liveFlood.shown, sidePanel, comparison.pane)
        .forEach(input -> input.addListener((value, before, now) -> arrange()));
    arrange();
  }

  /** Fills the menu bar and the tool bar, from left to right. */
  void addCommands(FileCommands files, Preferences preferences) {
    files.addTo(bars, session, importer, exporter, cloud.view, () -> map.surface().visible());
    EditCommands.addTo(bars, session, layers.actions, layers.copyMenu());
    new ToolCommands(session, views, sliceTool, comparison::end).addTo(bars);
    bars.addMenu("scenario", scenarios.actions);
    new WaterCommands(session, liveFlood, exporter, comparison::start, comparison::end).addTo(bars);
    WorkshopCommands.addTo(bars, () -> toggle(SidePanel.WORKSHOP), projector);
    ViewCommands.addTo(
        bars, session, views, ui.dialogs(), preferences, () -> toggle(SidePanel.LOOK));
    bars.addHelpMenu(ui.dialogs());
  }

  private static Node layerColumn(Session session, ScenarioPanel scenarios, LayerList layers) {
    var inspector = Form.uncached(new ScrollPane(new Inspector(session)));
    inspector.setFitToWidth(true);
    inspector.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    VBox.setVgrow(layers, Priority.ALWAYS);
    var column = new SplitPane(new VBox(scenarios, layers), inspector);
    column.setOrientation(Orientation.VERTICAL);
    column.setDividerPositions(0.42);
    column.getStyleClass().add("side");
    return column;
  }

  /** The map, the 3D view unless it is on the projector, and the slice under them. */
  private static Node viewPanes(ProjectViews views, Projector projector, SliceTool sliceTool) {
    MapView map = views.map;
    CloudPane cloud = views.cloud;
    map.setMinWidth(0);
    cloud.setMinWidth(0);
    var sideBySide = new SplitPane(map, cloud);
    sideBySide.setDividerPositions(0.38);
    projector.stage.addListener(
        (value, before, now) -> {
          sideBySide.getItems().setAll(now == null ? List.of(map, cloud) : List.of(map));
          sideBySide.setDividerPositions(0.38);
        });
    var withSlice = new SplitPane(sideBySide);
    withSlice.setOrientation(Orientation.VERTICAL);
    sliceTool.pane.addListener(
        (value, before, now) -> {
          withSlice.getItems().remove(before);
          if (now != null) {
            withSlice.getItems().add(now);
            withSlice.setDividerPositions(0.64);
          }
        });
    return withSlice;
  }

  private void arrange() {
    ComparePane compared = comparison.pane.get();
    middle.getChildren().setAll(compared == null ? viewPanes : compared);
    content.setLeft(compared == null ? layerColumn : null);
    status.setVisible(compared == null);
    status.setManaged(compared == null);
    content.setRight(
        compared != null
            ? null
            : sidePanel.get() != SidePanel.NONE
                ? panels.computeIfAbsent(sidePanel.get(), this::newPanel)
                : liveFlood.shown.get() ? waterPanel : null);
  }

  private Node newPanel(SidePanel which) {
    Runnable close = () -> sidePanel.set(SidePanel.NONE);
    return Form.uncached(
        which == SidePanel.LOOK
            ? new LookPanel(session.looks, close)
            : new WorkshopPanel(ui, session, host, exporter, views::zoomTo, close));
  }

  private void toggle(SidePanel which) {
    comparison.end();
    sidePanel.set(sidePanel.get() == which ? SidePanel.NONE : which);
  }

  /** Shows the first steps over the map, until they are closed or the user starts on something. */
  void welcome(FileCommands files) {
    var holder = new StackPane();
    Runnable close = () -> middle.getChildren().remove(holder);
    holder.getChildren().add(files.welcome(close));
    holder.setAlignment(Pos.TOP_LEFT);
    holder.setPadding(new Insets(14));
    holder.setPickOnBounds(false);
    middle.getChildren().add(holder);
    Stream.<ObservableValue<?>>of(session.project, session.editor.modeProperty())
        .forEach(input -> input.addListener((value, before, now) -> close.run()));
  }
}
