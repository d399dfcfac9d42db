package polder.app.ui.internal.views;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.layers.DrawingTool;
import polder.app.ui.internal.layers.StructureMenu;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.work.Texts;
import polder.map.Mode;

/** The Tools menu, and a button for each drawing tool and for the slice. */
public final class ToolCommands {
  private final Session session;
  private final ProjectViews views;
  private final SliceTool sliceTool;
  private final Runnable showViews;

  /**
   * The tools of one project.
   *
   * @param showViews brings the map and the 3D view back if something has taken their place
   */
  public ToolCommands(
      Session session, ProjectViews views, SliceTool sliceTool, Runnable showViews) {
    this.session = session;
    this.views = views;
    this.sliceTool = sliceTool;
    this.showViews = showViews;
  }

  public void addTo(CommandBars bars) {
    List<Action> actions = new ArrayList<>();
    List<Node> buttons = new ArrayList<>();
    for (DrawingTool tool : DrawingTool.ALL) {
      Action action = action(tool);
      actions.add(action);
      buttons.add(
          CommandBars.toggle(
              tool.mode().label(), action, session.editor.modeProperty().isEqualTo(tool.mode())));
      if (tool.mode() == Mode.DYKE) {
        var structures = new StructureMenu(session.editor, this::showForDrawing);
        actions.addAll(structures.actions);
        buttons.add(structures.button);
      }
    }
    var slice = new Action("slice", "mdi2b-box-cutter", "S", this::drawSlice);
    actions.add(slice);
    buttons.add(CommandBars.button("slice", slice));
    bars.addButtons(buttons);

    var snap = new CheckMenuItem(Texts.get("action.snap"));
    snap.selectedProperty().bindBidirectional(session.editor.snappingProperty());
    bars.addMenu("tools", actions).getItems().addAll(new SeparatorMenuItem(), snap);
  }

  /** The command that selects a tool. Any menu may offer one, with no button on the tool bar. */
  public Action action(DrawingTool tool) {
    return new Action(
        tool.mode().label(),
        tool.icon(),
        tool.shortcut(),
        () -> {
          showViews.run();
          session.editor.modeProperty().set(tool.mode());
          if (!views.cloud.view.isFocused()) {
            views.map.requestFocus();
          }
        });
  }

  private void showForDrawing() {
    showViews.run();
    views.map.requestFocus();
  }

  private void drawSlice() {
    showForDrawing();
    sliceTool.draw();
  }
}
