package polder.app.ui.internal.water;

import java.util.List;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.work.Exports;
import polder.flood.Flood;

/** The Water menu. Only the switch for the water and the comparison have a button. */
public final class WaterCommands {
  private final Session session;
  private final LiveFlood liveFlood;
  private final Exporter exporter;
  private final Runnable compare;
  private final Runnable showViews;

  /**
   * The commands of one project.
   *
   * @param showViews brings the map and the 3D view back if something has taken their place
   */
  public WaterCommands(
      Session session,
      LiveFlood liveFlood,
      Exporter exporter,
      Runnable compare,
      Runnable showViews) {
    this.session = session;
    this.liveFlood = liveFlood;
    this.exporter = exporter;
    this.compare = compare;
    this.showViews = showViews;
  }

  public void addTo(CommandBars bars) {
    var water = new Action("water", "mdi2w-waves", "W", this::toggleWater);
    var comparison = new Action("compare", "mdi2c-compare", "Shortcut+K", compare);
    Action exportDepth =
        new Action("exportDepth", "", "", this::exportDepth).disabledWhen(liveFlood.flood.isNull());
    bars.addButtons(
        List.of(
            CommandBars.toggle("water", water, liveFlood.shown),
            CommandBars.button("compare", comparison)));
    bars.addMenu("water", List.of(water, comparison, exportDepth));
  }

  private void toggleWater() {
    showViews.run();
    liveFlood.shown.set(!liveFlood.shown.get());
  }

  private void exportDepth() {
    Flood flood = liveFlood.flood.get();
    if (flood != null) {
      exporter.write(
          "files.ground",
          (file, progress) -> Exports.writeDepth(session.workspace, flood, file, progress));
    }
  }
}
