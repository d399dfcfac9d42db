package polder.app.ui.internal.layers;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Side;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.ui.internal.controls.Action;
import polder.app.work.Texts;
import polder.map.Editor;
import polder.map.Mode;
import polder.scenario.operation.internal.OperationType;

/** One button of the tool bar for all operations that have no tool of their own there. */
public final class StructureMenu {
  private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

  public final Button button;
  public final List<Action> actions;

  /**
   * @param beforeDrawing brings the map into view
   */
  public StructureMenu(Editor editor, Runnable beforeDrawing) {
    var menu = new ContextMenu();
    actions =
        OperationType.forShapes().stream()
            .filter(
                type ->
                    DrawingTool.ALL.stream()
                        .noneMatch(tool -> tool.mode().label().equals(type.kind().label())))
            .map(
                type -> {
                  var action =
                      new Action(
                          type.kind().label(),
                          type.icon(),
                          "",
                          () -> {
                            beforeDrawing.run();
                            editor.draw(type.kind());
                          });
                  MenuItem item = action.plainItem();
                  item.setId("draw-" + type.kind().label());
                  item.setGraphic(new FontIcon(type.icon()));
                  menu.getItems().add(item);
                  return action;
                })
            .toList();
    var opener = new Button(Texts.get("tool.structures"));
    button =
        new Action("structures", "mdi2w-wall", "", () -> menu.show(opener, Side.BOTTOM, 0, 0))
            .applyTo(opener);
    button.getStyleClass().add("tool");
    editor
        .modeProperty()
        .addListener(
            (value, before, now) -> button.pseudoClassStateChanged(SELECTED, now == Mode.DRAW));
  }
}
