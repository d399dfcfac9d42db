package polder.app.ui.internal.document;

import java.util.List;
import javafx.scene.control.Menu;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.work.Texts;
import polder.scenario.History;

/** The Edit menu: undo, redo and the commands for the selected layer. */
public final class EditCommands {
  private EditCommands() {}

  public static void addTo(
      CommandBars bars, Session session, List<Action> layerActions, Menu copyLayer) {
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
    bars.addShortcut("Shortcut+Y", history::redo);
    bars.addButtons(List.of(undo.button(), redo.button()));
    bars.addMenu("edit", List.of(undo, redo), layerActions).getItems().add(copyLayer);
  }
}
