package polder.app.ui.internal.workshop;

import java.util.List;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.shell.CommandBars;

/** The Workshop menu and its buttons. */
public final class WorkshopCommands {
  private WorkshopCommands() {}

  public static void addTo(CommandBars bars, Runnable togglePanel, Projector projector) {
    var workshop = new Action("workshop", "mdi2a-account-group-outline", "O", togglePanel);
    var present = new Action("present", "mdi2p-presentation", "F5", projector::toggle);
    bars.addButtons(
        List.of(CommandBars.button("workshop", workshop), CommandBars.button("present", present)));
    bars.addMenu("workshop", List.of(workshop, present));
  }
}
