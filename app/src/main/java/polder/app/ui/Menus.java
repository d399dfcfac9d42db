package polder.app.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.Separator;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.ToolBar;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.layers.DrawingTool;
import polder.app.ui.internal.layers.LayerList;
import polder.app.ui.internal.layers.ScenarioPanel;
import polder.app.ui.internal.looks.LookPanel;
import polder.app.work.Exports;
import polder.app.work.Texts;
import polder.map.Mode;
import polder.scenario.History;

/** The menu bar and the tool bar. */
final class Menus {
  private final MainWindow window;
  private final Workbench workbench;
  private final Session session;
  private final List<Action> all = new ArrayList<>();
  private final MenuBar menuBar = new MenuBar();
  private final ToolBar toolBar = new ToolBar();

  Menus(MainWindow window, Workbench workbench, ScenarioPanel scenarios, LayerList layers) {
    this.window = window;
    this.workbench = workbench;
    session = workbench.session;
    Menu file = fileMenu();
    Menu edit = editMenu(layers);
    Menu tools = toolMenu();
    menuBar
        .getMenus()
        .addAll(
            file,
            edit,
            tools,
            menu("scenario", scenarios.actions),
            waterMenu(),
            workshopMenu(),
            viewMenu(),
            menu(
                "help",
                List.of(
                    new Action(
                        "shortcuts",
                        "",
                        "F1",
                        () -> window.dialogs.tell("shortcuts", Shortcuts.sheet(all))))));
    menuBar.setUseSystemMenuBar(true);
  }

  Node bars() {
    return new VBox(menuBar, toolBar);
  }

  /** With a line between the groups. */
  @SafeVarargs
  private Menu menu(String key, List<Action>... groups) {
    var menu = new Menu(Texts.get("menu." + key));
    menu.setId(key + "-menu");
    for (List<Action> group : groups) {
      if (!menu.getItems().isEmpty()) {
        menu.getItems().add(new SeparatorMenuItem());
      }
      group.forEach(action -> menu.getItems().add(action.item()));
      all.addAll(group);
    }
    return menu;
  }

  private Menu fileMenu() {
    List<Action> opening = FileMenu.opening(window);
    List<Action> saving = FileMenu.saving(window, session);
    List<Action> transfers = FileMenu.transfers(workbench);
    toolBar
        .getItems()
        .addAll(
            opening.get(0).button(),
            saving.get(0).button(),
            transfers.get(0).button(),
            new Separator(javafx.geometry.Orientation.VERTICAL));
    Menu menu =
        menu(
            "file",
            opening,
            saving,
            transfers,
            List.of(FileMenu.cache(window), FileMenu.quit(window)));
    menu.getItems().add(opening.size(), FileMenu.recent(window));
    return menu;
  }

  private Menu workshopMenu() {
    var workshop =
        new Action(
            "workshop",
            "mdi2a-account-group-outline",
            "O",
            () -> workbench.toggle(Workbench.Aside.WORKSHOP));
    var present = new Action("present", "mdi2p-presentation", "F5", workbench.projector::toggle);
    toolBar.getItems().add(new Separator(javafx.geometry.Orientation.VERTICAL));
    for (Button button :
        List.of(
            workshop.applyTo(new Button(Texts.get("tool.workshop"))),
            present.applyTo(new Button(Texts.get("tool.present"))))) {
      button.getStyleClass().add("tool");
      toolBar.getItems().add(button);
    }
    return menu("workshop", List.of(workshop, present));
  }

  /** A setting's choices, of which the first is the usual one. */
  private Menu choices(String key, List<String> options, Runnable changed) {
    var menu = new Menu(Texts.get("menu." + key));
    var group = new ToggleGroup();
    for (String option : options) {
      var item = new RadioMenuItem(Texts.get(key + "." + option));
      item.setId(key + "-" + option);
      item.setToggleGroup(group);
      item.setSelected(window.settings.get(key, options).equals(option));
      item.setOnAction(
          event -> {
            window.settings.set(key, option);
            window.saveSettings();
            changed.run();
          });
      menu.getItems().add(item);
    }
    return menu;
  }

  private Menu editMenu(LayerList layers) {
    History history = session.history;
    var undo = new Action("undo", "mdi2u-undo", "Shortcut+Z", history::undo);
    var redo = new Action("redo", "mdi2r-redo", "Shortcut+Shift+Z", history::redo);
    session.observe(
        project -> {
          undo.disabled.set(history.undoLabel().isEmpty());
          redo.disabled.set(history.redoLabel().isEmpty());
          undo.text.set(
              history
                  .undoLabel()
                  .map(label -> Texts.get("action.undo.named", label))
                  .orElse(Texts.get("action.undo")));
          redo.text.set(
              history
                  .redoLabel()
                  .map(label -> Texts.get("action.redo.named", label))
                  .orElse(Texts.get("action.redo")));
        });
    menuBar
        .sceneProperty()
        .addListener(
            (value, before, scene) -> {
              if (scene != null) {
                scene.getAccelerators().put(KeyCombination.valueOf("Shortcut+Y"), history::redo);
              }
            });
    toolBar
        .getItems()
        .addAll(undo.button(), redo.button(), new Separator(javafx.geometry.Orientation.VERTICAL));
    Menu menu = menu("edit", List.of(undo, redo), layers.actions);
    menu.getItems().add(layers.copyMenu());
    return menu;
  }

  private Menu toolMenu() {
    ObjectProperty<Mode> mode = session.editor.modeProperty();
    List<Action> actions = new ArrayList<>();
    for (DrawingTool tool : DrawingTool.ALL) {
      var button = new ToggleButton(Texts.get("tool." + tool.mode().label()));
      var action =
          new Action(
              tool.mode().label(),
              tool.icon(),
              tool.shortcut(),
              () -> {
                workbench.endComparison();
                mode.set(tool.mode());
                button.setSelected(true);
                if (!workbench.cloud.view.isFocused()) {
                  workbench.map.requestFocus();
                }
              });
      action.applyTo(button).getStyleClass().add("tool");
      button.setSelected(tool.mode() == mode.get());
      mode.addListener((value, before, now) -> button.setSelected(now == tool.mode()));
      toolBar.getItems().add(button);
      actions.add(action);
    }
    var slice =
        new Action(
            "slice",
            "mdi2b-box-cutter",
            "S",
            () -> {
              workbench.endComparison();
              workbench.slicing.draw();
              workbench.map.requestFocus();
            });
    Button sliceButton = slice.applyTo(new Button(Texts.get("tool.slice")));
    sliceButton.getStyleClass().add("tool");
    toolBar.getItems().add(sliceButton);
    actions.add(slice);
    var snap = new CheckMenuItem(Texts.get("action.snap"));
    snap.selectedProperty().bindBidirectional(session.editor.snappingProperty());
    Menu menu = menu("tools", actions);
    menu.getItems().addAll(new SeparatorMenuItem(), snap);
    return menu;
  }

  private Menu waterMenu() {
    Flooding flooding = workbench.flooding;
    var shown = new ToggleButton(Texts.get("tool.water"));
    var water =
        new Action(
            "water",
            "mdi2w-waves",
            "W",
            () -> {
              workbench.endComparison();
              flooding.shown.set(!flooding.shown.get());
              shown.setSelected(flooding.shown.get());
            });
    flooding.shown.addListener((value, before, now) -> shown.setSelected(now));
    var compare = new Action("compare", "mdi2c-compare", "Shortcut+K", workbench::compare);
    List<ButtonBase> buttons =
        List.of(water.applyTo(shown), compare.applyTo(new Button(Texts.get("tool.compare"))));
    buttons.forEach(button -> button.getStyleClass().add("tool"));
    toolBar.getItems().add(new Separator(javafx.geometry.Orientation.VERTICAL));
    toolBar.getItems().addAll(buttons);
    return menu(
        "water",
        List.of(
            water,
            compare,
            new Action(
                    "exportDepth",
                    "",
                    "",
                    () ->
                        Optional.ofNullable(flooding.flood.get())
                            .ifPresent(
                                flood ->
                                    workbench.transfers.write(
                                        "files.ground",
                                        (file, progress) ->
                                            Exports.writeDepth(
                                                session.workspace, flood, file, progress))))
                .disabledWhen(flooding.flood.isNull())));
  }

  private Menu viewMenu() {
    var viewpoints = new Viewpoints(session, workbench.cloud.view, window.dialogs);
    var fit = new Action("fitAll", "mdi2f-fit-to-page-outline", "F", workbench::fitAll);
    var top =
        new Action("topView", "mdi2a-arrow-collapse-down", "T", workbench.cloud.view::lookDown);
    var look =
        new Action(
            "look", "mdi2w-weather-sunny", "L", () -> workbench.toggle(Workbench.Aside.LOOK));
    workbench.cloud.addControls(
        fit.button(), top.button(), look.button(), LookPanel.colourList(session.looks));
    Menu menu =
        menu(
            "view",
            List.of(fit, top, look),
            List.of(new Action("saveViewpoint", "", "Shortcut+B", viewpoints::save)));
    menu.getItems()
        .addAll(
            3,
            List.of(
                choices("theme", MainWindow.THEMES, window::applyTheme),
                choices(
                    "language",
                    Desktop.LANGUAGES,
                    () -> window.notices.say(Texts.get("language.next")))));
    viewpoints.listIn(menu);
    return menu;
  }
}
