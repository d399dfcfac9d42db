package polder.app.ui.internal.layers;

import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.scenario.Project;
import polder.scenario.Scenario;

/** Chooses the scenario and its year. */
public final class ScenarioPanel extends VBox {
  private static final int FIRST_YEAR = 1800;
  private static final int FLOOD_YEAR = 1953;

  public final List<Action> actions;
  private final Session session;
  private final Dialogs dialogs;
  private boolean refreshing;

  public ScenarioPanel(Session session, Dialogs dialogs) {
    this.session = session;
    this.dialogs = dialogs;
    getStyleClass().add("panel");
    var create =
        new Action(
            "newScenario",
            "mdi2p-plus",
            "Shortcut+N",
            () ->
                name(
                    Texts.get("scenario.new"),
                    name -> project -> project.adding(Scenario.named(name))));
    var duplicate =
        new Action(
            "duplicateScenario",
            "mdi2c-content-copy",
            "Shortcut+D",
            () ->
                name(
                    Texts.get("scenario.copy", session.scenario().name()),
                    name -> project -> project.adding(project.scenario().withName(name))));
    actions =
        List.of(
            create,
            duplicate,
            new Action("renameScenario", "", "", this::rename),
            new Action(
                    "deleteScenario",
                    "",
                    "",
                    () -> session.edit("edit.deleteScenario", Project::withoutCurrent))
                .disabledWhen(session.project.map(project -> project.scenarios().size() < 2)));
    var choice = new ComboBox<String>();
    choice.setId("scenario");
    choice.setMaxWidth(Double.MAX_VALUE);
    choice.setOnAction(
        event ->
            change(
                () ->
                    session.edit(
                        "edit.switchScenario", project -> project.showing(choice.getValue()))));
    session.observe(
        project ->
            refresh(
                () -> {
                  List<String> names = project.scenarios().stream().map(Scenario::name).toList();
                  if (!names.equals(choice.getItems())) {
                    choice.getItems().setAll(names);
                  }
                  choice.setValue(project.current());
                }));
    getChildren()
        .addAll(Form.heading("scenario", create.button(), duplicate.button()), choice, yearRow());
  }

  private void refresh(Runnable update) {
    refreshing = true;
    update.run();
    refreshing = false;
  }

  private void change(Runnable edit) {
    if (!refreshing) {
      edit.run();
    }
  }

  private void name(String suggestion, Function<String, UnaryOperator<Project>> edit) {
    dialogs
        .askText("scenario", suggestion)
        .ifPresent(name -> session.edit("edit.addScenario", edit.apply(name)));
  }

  private void rename() {
    dialogs
        .askText("scenario", session.scenario().name())
        .filter(name -> !name.equals(session.scenario().name()))
        .ifPresent(
            name -> {
              if (session.history.project().scenario(name).isPresent()) {
                session.notices.warn(Texts.get("scenario.taken", name));
              } else {
                session.editScenario("edit.rename", scenario -> scenario.withName(name));
              }
            });
  }

  private Node yearRow() {
    var dated = new CheckBox(Texts.get("year"));
    dated.setId("dated");
    dated.setMinWidth(USE_PREF_SIZE);
    dated.setTooltip(new Tooltip(Texts.get("year.tip")));
    var slider = new Slider(FIRST_YEAR, Year.now(ZoneId.systemDefault()).getValue(), FLOOD_YEAR);
    slider.setId("year");
    slider.setBlockIncrement(1);
    slider.disableProperty().bind(dated.selectedProperty().not());
    var shown = new Label();
    shown.setMinWidth(38);
    shown.disableProperty().bind(slider.disableProperty());
    shown.textProperty().bind(slider.valueProperty().asString("%.0f"));
    dated.setOnAction(
        event ->
            session.editScenario(
                "edit.year",
                scenario ->
                    scenario.withYear(
                        dated.isSelected()
                            ? Integer.valueOf((int) Math.round(slider.getValue()))
                            : null)));
    slider
        .valueProperty()
        .addListener(
            (value, before, now) ->
                change(
                    () ->
                        session.history.gesture(
                            Texts.get("edit.year"),
                            project ->
                                project.changing(
                                    scenario ->
                                        scenario.withYear((int) Math.round(now.doubleValue()))))));
    slider.setOnMouseReleased(event -> session.history.endGesture());
    session.observe(
        project ->
            refresh(
                () -> {
                  Integer year = project.scenario().year();
                  dated.setSelected(year != null);
                  if (year != null && year != Math.round(slider.getValue())) {
                    slider.setMin(Math.min(FIRST_YEAR, year));
                    slider.setMax(Math.max(slider.getMax(), year));
                    slider.setValue(year);
                  }
                }));
    HBox.setHgrow(slider, Priority.ALWAYS);
    var row = new HBox(10, dated, slider, shown);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }
}
