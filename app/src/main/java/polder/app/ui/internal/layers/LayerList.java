package polder.app.ui.internal.layers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.map.Chosen;
import polder.map.Editor;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Scenario;

/** The scenario's layers, top one first, with neighbours of one group under a common heading. */
public final class LayerList extends VBox {
  /** What a line shows: a layer, or a group if it has no kind. */
  private record Row(
      List<String> ids,
      String name,
      String group,
      boolean enabled,
      boolean locked,
      Operation.@Nullable Kind kind,
      int colour,
      int shapes) {
    static Row of(Layer layer) {
      return new Row(
          List.of(layer.id()),
          layer.name(),
          layer.group(),
          layer.enabled(),
          layer.locked(),
          layer.operation().kind(),
          layer.operation().shownColour(),
          layer.shapes().size());
    }
  }

  public final List<Action> actions;
  private final Session session;
  private final Editor editor;
  private final ListView<Row> list = new ListView<>();
  private final ObservableValue<Boolean> noLayer;
  private boolean refreshing;

  public LayerList(Session session, Runnable zoom) {
    this.session = session;
    editor = session.editor;
    getStyleClass().add("layers");
    noLayer = editor.chosenProperty().map(chosen -> chosen.layer().isEmpty());
    ObservableValue<Boolean> fixed =
        Bindings.createBooleanBinding(
            () -> editor.layer().map(Layer::locked).orElse(true),
            editor.chosenProperty(),
            session.project);
    Action up =
        new Action("layerUp", "mdi2a-arrow-up", "Alt+Up", () -> move(1)).disabledWhen(fixed);
    Action down =
        new Action("layerDown", "mdi2a-arrow-down", "Alt+Down", () -> move(-1)).disabledWhen(fixed);
    Action lock =
        new Action(
                "lockLayer",
                "mdi2l-lock-outline",
                "Shortcut+L",
                () -> session.editLayer("edit.lock", layer -> layer.withLocked(!layer.locked())))
            .disabledWhen(noLayer);
    Action delete =
        new Action(
                "deleteLayer",
                "mdi2t-trash-can-outline",
                "",
                () ->
                    session.editScenario(
                        "edit.deleteLayer", scenario -> scenario.without(chosenId())))
            .disabledWhen(fixed);
    actions =
        List.of(
            up, down, lock, new Action("zoomToLayer", "", "Z", zoom).disabledWhen(noLayer), delete);
    list.setId("layers");
    var empty = new Label(Texts.get("layers.empty"));
    empty.getStyleClass().add("empty");
    list.setPlaceholder(empty);
    list.setCellFactory(view -> new RowCell());
    list.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            zoom.run();
          }
        });
    list.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (value, before, row) -> {
              if (!refreshing) {
                editor
                    .chosenProperty()
                    .set(
                        row == null || row.kind() == null
                            ? Chosen.NOTHING
                            : session
                                .scenario()
                                .layer(row.ids().get(0))
                                .map(Chosen::of)
                                .orElse(Chosen.NOTHING));
              }
            });
    var context = new ContextMenu();
    list.setContextMenu(context);
    actions.forEach(action -> context.getItems().add(action.plainItem()));
    context.getItems().add(copyMenu());
    session.observe(project -> refresh());
    editor.chosenProperty().addListener((value, before, now) -> refresh());
    setVgrow(list, Priority.ALWAYS);
    getChildren()
        .addAll(
            Form.heading("layers", up.button(), down.button(), lock.button(), delete.button()),
            list);
  }

  private String chosenId() {
    return editor.chosenProperty().get().layer();
  }

  private void move(int places) {
    session.editScenario("edit.reorder", scenario -> scenario.moving(chosenId(), places));
  }

  private void press(KeyEvent event) {
    Row row = list.getSelectionModel().getSelectedItem();
    if (row != null && event.getCode() == KeyCode.SPACE) {
      toggle(row);
      event.consume();
    } else if (event.getCode() == KeyCode.DELETE
        && editor.layer().filter(layer -> !layer.locked()).isPresent()) {
      session.editScenario("edit.deleteLayer", scenario -> scenario.without(chosenId()));
    }
  }

  /** Lists the other scenarios, to copy the selected layer to. */
  public Menu copyMenu() {
    var menu = new Menu(Texts.get("menu.copyLayer"));
    menu.disableProperty()
        .bind(
            Bindings.createBooleanBinding(
                () -> noLayer.getValue() || menu.getItems().isEmpty(), noLayer, menu.getItems()));
    session.observe(
        project -> {
          List<String> others =
              project.scenarios().stream()
                  .map(Scenario::name)
                  .filter(name -> !name.equals(project.current()))
                  .toList();
          if (!others.equals(menu.getItems().stream().map(MenuItem::getText).toList())) {
            menu.getItems()
                .setAll(
                    others.stream()
                        .map(
                            name ->
                                Form.item(
                                    name,
                                    () -> editor.layer().ifPresent(layer -> copy(layer, name))))
                        .toList());
          }
        });
    return menu;
  }

  private void copy(Layer layer, String target) {
    session.edit(
        "edit.copyLayer",
        project -> project.changing(target, scenario -> scenario.adding(List.of(layer.copy()))));
    session.notices.say(Texts.get("copied", layer.name(), target));
  }

  private void toggle(Row row) {
    session.editScenario(
        "edit.switch",
        scenario ->
            scenario.withLayers(
                scenario.layers().stream()
                    .map(
                        layer ->
                            row.ids().contains(layer.id())
                                ? layer.withEnabled(!row.enabled())
                                : layer)
                    .toList()));
  }

  private void refresh() {
    List<Layer> layers = new ArrayList<>(session.scenario().layers());
    Collections.reverse(layers);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      String group = layers.get(i).group();
      if (!group.isEmpty() && (i == 0 || !layers.get(i - 1).group().equals(group))) {
        List<Layer> members =
            layers.subList(i, layers.size()).stream()
                .takeWhile(layer -> layer.group().equals(group))
                .toList();
        rows.add(
            new Row(
                members.stream().map(Layer::id).toList(),
                group,
                "",
                members.stream().anyMatch(Layer::enabled),
                false,
                null,
                0,
                0));
      }
      rows.add(Row.of(layers.get(i)));
    }
    refreshing = true;
    if (!rows.equals(list.getItems())) {
      list.getItems().setAll(rows);
    }
    editor
        .layer()
        .map(Row::of)
        .ifPresentOrElse(
            list.getSelectionModel()::select,
            () -> {
              Row row = list.getSelectionModel().getSelectedItem();
              if (row != null && row.kind() != null) {
                list.getSelectionModel().clearSelection();
              }
            });
    refreshing = false;
  }

  private final class RowCell extends ListCell<Row> {
    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      setPrefWidth(0); // follows the list, so that a long name is cut short and does not scroll
      if (row == null || empty) {
        setGraphic(null);
        return;
      }
      var shown = new CheckBox();
      shown.setSelected(row.enabled());
      shown.setFocusTraversable(false);
      shown.setAccessibleText(row.name());
      shown.setOnAction(event -> toggle(row));
      var icon =
          new FontIcon(
              row.kind() == null ? "mdi2f-folder-outline" : DrawingTool.iconOf(row.kind()));
      var swatch =
          new Rectangle(4, 18, row.kind() == null ? Color.TRANSPARENT : Colours.of(row.colour()));
      var name = new Label(row.name(), icon);
      name.setMaxWidth(Double.MAX_VALUE);
      HBox.setHgrow(name, Priority.ALWAYS);
      var detail =
          new Label(
              row.shapes() > 1 ? Texts.get("number.whole", row.shapes()) : "",
              row.locked() ? new FontIcon("mdi2l-lock-outline") : null);
      detail.getStyleClass().add("text-muted");
      detail.setMinWidth(USE_PREF_SIZE);
      var line = new HBox(7, shown, swatch, name, detail);
      line.setAlignment(Pos.CENTER_LEFT);
      line.setPadding(new Insets(0, 0, 0, row.group().isEmpty() ? 0 : 18));
      setGraphic(line);
    }
  }
}
