package polder.app.ui.internal.compare;

import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.views.ProjectViews;
import polder.app.work.Comparison;
import polder.app.work.FloodPictures;
import polder.app.work.Report;
import polder.app.work.Texts;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.gl.Appearance;
import polder.gl.Scan;
import polder.gl.view.CloudView;
import polder.map.Editor;
import polder.map.MapView;
import polder.scenario.History;
import polder.scenario.Project;
import polder.styles.Ramp;

/**
 * Two scenarios in 3D, a map of where the second is drier or wetter, and the table over all of
 * them.
 */
public final class ComparePane extends BorderPane implements AutoCloseable {
  final LinkedViews linked;
  private final Session session;
  private final MapView map;
  private final Label changeTitle = new Label();
  private final List<ComboBox<Comparison.Entry>> sides =
      List.of(new ComboBox<>(), new ComboBox<>());
  private final CoalescingWorker<List<Appearance>> looks;

  ComparePane(
      Session session,
      ProjectViews views,
      Exporter exporter,
      Comparison comparison,
      List<String> notes,
      Runnable close) {
    this.session = session;
    Scan scan = session.scan;
    linked = new LinkedViews(scan, views.cloud.view.camera(), views.cloud.view.appearance());
    linked.views.forEach(view -> view.setExaggeration(session.looks.exaggeration.get()));
    looks =
        session.worker(
            "comparison",
            both ->
                IntStream.range(0, 2)
                    .forEach(
                        side ->
                            linked.show(
                                side,
                                sides.get(side).getValue().scenario().name(),
                                both.get(side))));
    // An editor on a project with no layers: nothing is drawn on this map.
    var bare =
        new Editor(
            new History(
                Project.of(comparison.project().georeference(), comparison.project().clouds())),
            session.ground,
            Texts.BUNDLE);
    CloudView leader = linked.views.get(0);
    map =
        new MapView(
            bare,
            views.baseMap(),
            place ->
                leader.flyTo(
                    leader
                        .camera()
                        .moved(
                            new Xyz(place.x, place.y, 0)
                                .times(scan.metresPerUnit())
                                .plus(new Xyz(0, 0, session.ground.at(place)))
                                .minus(leader.camera().target()))));
    map.fit(ProjectViews.footprint(scan.core()));
    leader
        .statusProperty()
        .addListener((value, before, now) -> map.setFootprint(leader.footprint()));
    var legend = new VBox(changeTitle);
    legend.getChildren().addAll(Colours.scale(Ramp.CHANGE, Report::changeAt));
    legend.getStyleClass().add("legend");
    legend.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    StackPane.setAlignment(legend, Pos.TOP_LEFT);
    StackPane.setMargin(legend, new Insets(10));
    var pictures = new SplitPane(new StackPane(map, legend), linked);
    pictures.setDividerPositions(0.28);
    var all = new SplitPane(pictures, table(comparison));
    all.setOrientation(javafx.geometry.Orientation.VERTICAL);
    all.setDividerPositions(0.6);
    setCenter(all);
    if (!notes.isEmpty()) {
      setBottom(remarks(notes));
    }
    setTop(bar(exporter, comparison, close));
    show();
  }

  private Node bar(Exporter exporter, Comparison comparison, Runnable close) {
    List<Comparison.Entry> entries = comparison.entries();
    int current = comparison.project().scenarios().indexOf(comparison.project().scenario());
    for (int side = 0; side < 2; side++) {
      ComboBox<Comparison.Entry> choice = sides.get(side);
      choice.getItems().setAll(entries);
      choice.setConverter(Form.naming(entry -> entry.scenario().name()));
      choice.setValue(
          entries.get(side == 0 ? 0 : Math.min(entries.size() - 1, Math.max(1, current))));
      choice.setOnAction(event -> show());
    }
    var swipe = new CheckBox(Texts.get("compare.swipe"));
    swipe.setId("swiping");
    linked.swiping.bind(swipe.selectedProperty());
    var caveat = new Label(Texts.get("estimate"));
    caveat.getStyleClass().add("caption");
    caveat.setMaxWidth(Double.MAX_VALUE);
    caveat.setWrapText(true);
    caveat.setPrefWidth(0);
    caveat.setMaxHeight(34);
    HBox.setHgrow(caveat, Priority.ALWAYS);
    var bar =
        new HBox(
            sides.get(0),
            new Label(Texts.get("compare.against")),
            sides.get(1),
            swipe,
            caveat,
            Form.button(
                "compare.csv",
                () -> exporter.write("files.table", (file, progress) -> comparison.writeCsv(file))),
            Form.button(
                "compare.pdf",
                () -> {
                  Camera camera = linked.views.get(0).camera();
                  String name = session.name();
                  exporter.write(
                      "files.report",
                      (file, progress) ->
                          Report.write(
                              session.workspace, name, comparison, camera, file, progress));
                }),
            Form.button("compare.close", close));
    bar.getStyleClass().add("compare-bar");
    return bar;
  }

  /** What the floods had to do without. Past a few lines it scrolls. */
  private static Node remarks(List<String> notes) {
    Label text = Form.wrapped(String.join("\n", notes), "text-muted");
    text.setId("compare-notes");
    text.setPadding(new Insets(6, 14, 6, 14));
    var scroller = Form.uncached(new ScrollPane(text));
    scroller.setFitToWidth(true);
    scroller.prefHeightProperty().bind(Bindings.min(text.heightProperty().add(2), 84));
    return scroller;
  }

  private static Node table(Comparison comparison) {
    var table = new TableView<Comparison.Row>(FXCollections.observableArrayList(comparison.rows()));
    table.setId("comparison");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    for (int i = -1; i < comparison.entries().size(); i++) {
      int entry = i;
      var column =
          new TableColumn<Comparison.Row, String>(
              i < 0 ? "" : comparison.entries().get(i).scenario().name());
      column.setCellValueFactory(
          row ->
              new SimpleStringProperty(
                  entry < 0 ? row.getValue().label() : row.getValue().cells().get(entry)));
      column.setSortable(false);
      table.getColumns().add(column);
    }
    return table;
  }

  private void show() {
    List<Comparison.Entry> shown = sides.stream().map(ComboBox::getValue).toList();
    Appearance look = session.looks.appearance.get();
    looks.request(
        () ->
            shown.stream()
                .map(
                    entry ->
                        look.withLayers(entry.layers())
                            .withWater(FloodPictures.water(entry.flood(), FloodPictures.DEEPEST)))
                .toList());
    map.setWash(FloodPictures.change(shown.get(0).flood(), shown.get(1).flood())::at);
    changeTitle.setText(Texts.get("compare.change", shown.get(1).scenario().name()));
  }

  @Override
  public void close() {
    looks.close();
    linked.close();
    map.close();
  }
}
