package polder.app.ui.internal.views;

import java.util.List;
import javafx.scene.control.Menu;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.looks.LookPanel;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.ui.internal.shell.Preferences;

/** The View menu, and the buttons that lie over the 3D view. */
public final class ViewCommands {
  private ViewCommands() {}

  public static void addTo(
      CommandBars bars,
      Session session,
      ProjectViews views,
      Dialogs dialogs,
      Preferences preferences,
      Runnable toggleLookPanel) {
    var viewpoints = new Viewpoints(session, views.cloud.view, dialogs);
    var fit = new Action("fitAll", "mdi2f-fit-to-page-outline", "F", views::fitAll);
    var top = new Action("topView", "mdi2a-arrow-collapse-down", "T", views.cloud.view::lookDown);
    var look = new Action("look", "mdi2w-weather-sunny", "L", toggleLookPanel);
    views.cloud.addControls(
        fit.button(), top.button(), look.button(), LookPanel.colourList(session.looks));
    List<Action> first = List.of(fit, top, look);
    Menu menu =
        bars.addMenu(
            "view",
            first,
            List.of(new Action("saveViewpoint", "", "Shortcut+B", viewpoints::save)));
    menu.getItems().addAll(first.size(), preferences.menus());
    viewpoints.listIn(menu);
  }
}
