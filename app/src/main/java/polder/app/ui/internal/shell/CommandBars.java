package polder.app.ui.internal.shell;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.Separator;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToolBar;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.work.Texts;

/**
 * The menu bar and the tool bar, which each subject fills with its own commands, from left to
 * right. A command in a menu gets its shortcut and a line in the shortcut sheet, but no button: the
 * tool bar is kept for the few commands that a facilitator uses all the time.
 */
public final class CommandBars extends VBox {
  private final List<Action> all = new ArrayList<>();
  private final MenuBar menuBar = new MenuBar();
  private final ToolBar toolBar = new ToolBar();

  public CommandBars() {
    menuBar.setUseSystemMenuBar(true);
    getChildren().addAll(menuBar, toolBar);
  }

  /** Adds a menu, titled by the text {@code menu.KEY}, with a line between its groups. */
  @SafeVarargs
  public final Menu addMenu(String key, List<Action>... groups) {
    var menu = new Menu(Texts.get("menu." + key));
    menu.setId(key + "-menu");
    for (List<Action> group : groups) {
      if (!menu.getItems().isEmpty()) {
        menu.getItems().add(new SeparatorMenuItem());
      }
      group.forEach(action -> menu.getItems().add(action.item()));
      all.addAll(group);
    }
    menuBar.getMenus().add(menu);
    return menu;
  }

  /** Adds the menu that lists the shortcuts of all the others. */
  public void addHelpMenu(Dialogs dialogs) {
    addMenu(
        "help",
        List.of(
            new Action(
                "shortcuts", "", "F1", () -> dialogs.tell("shortcuts", ShortcutSheet.of(all)))));
  }

  /** Adds a group of buttons to the tool bar. */
  public void addButtons(List<? extends Node> group) {
    if (!toolBar.getItems().isEmpty()) {
      toolBar.getItems().add(new Separator(Orientation.VERTICAL));
    }
    toolBar.getItems().addAll(group);
  }

  /** Adds a shortcut that no menu shows, once the bars are in a scene. */
  public void addShortcut(String keys, Runnable work) {
    sceneProperty()
        .addListener(
            (value, before, scene) -> {
              if (scene != null) {
                scene.getAccelerators().put(KeyCombination.valueOf(keys), work);
              }
            });
  }

  /** A button for the tool bar, with the text {@code tool.KEY} beside its icon. */
  public static Button button(String key, Action action) {
    return labelled(new Button(), key, action);
  }

  /** Like {@link #button}, and pressed in for as long as a condition holds. */
  public static ToggleButton toggle(String key, Action action, ObservableValue<Boolean> on) {
    ToggleButton button = labelled(new ToggleButton(), key, action);
    button.setSelected(on.getValue());
    on.addListener((value, before, now) -> button.setSelected(now));
    // A click flips the button even if the command changes nothing.
    button.addEventHandler(ActionEvent.ACTION, event -> button.setSelected(on.getValue()));
    return button;
  }

  private static <T extends ButtonBase> T labelled(T button, String key, Action action) {
    button.setText(Texts.get("tool." + key));
    action.applyTo(button).getStyleClass().add("tool");
    return button;
  }
}
