package polder.app.ui.internal.water;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.work.Texts;
import polder.app.work.internal.export.AccountExport;
import polder.app.work.internal.export.GridExport;
import polder.app.work.internal.maps.FloodMap;
import polder.flood.Flood;
import polder.flood.internal.result.Account;
import polder.scenario.FloodEvent;
import polder.scenario.Project;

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
    bars.addButtons(
        List.of(
            CommandBars.toggle("water", water, liveFlood.shown),
            CommandBars.button("compare", comparison)));
    bars.addMenu("water", List.of(water, comparison)).getItems().add(exports());
  }

  private void toggleWater() {
    showViews.run();
    liveFlood.shown.set(!liveFlood.shown.get());
  }

  /** Only a finished flood can be exported, as a file would not say that it is rough. */
  private Menu exports() {
    var menu = new Menu(Texts.get("water.export"));
    menu.setId("water-export");
    Map<FloodMap, MenuItem> maps = new EnumMap<>(FloodMap.class);
    for (FloodMap map : FloodMap.values()) {
      MenuItem item = Form.item(map.title().replaceFirst(" \\(.*", "…"), () -> export(map));
      item.setId("export-" + map.label());
      maps.put(map, item);
    }
    MenuItem gauges = Form.item(Texts.get("water.exportGauges"), this::exportGauges);
    gauges.setId("export-gauges");
    menu.getItems().addAll(maps.values());
    menu.getItems().addAll(new SeparatorMenuItem(), gauges);
    Runnable update =
        () -> {
          Flood flood = liveFlood.flood.get();
          FloodEvent event = liveFlood.event().orElse(null);
          menu.setDisable(flood == null || liveFlood.stage.get() != FloodRunner.Stage.FINAL);
          if (flood != null && event != null) {
            maps.forEach((map, item) -> item.setDisable(!map.existsFor(event.source().kind())));
            gauges.setDisable(flood.account().map(Account::gauges).orElse(List.of()).isEmpty());
          }
        };
    Stream.<ObservableValue<?>>of(liveFlood.flood, liveFlood.stage)
        .forEach(input -> input.addListener((value, before, now) -> update.run()));
    update.run();
    return menu;
  }

  private void export(FloodMap map) {
    Flood flood = liveFlood.flood.get();
    Project project = session.history.project();
    if (flood != null) {
      exporter.write(
          "files.ground",
          (file, progress) ->
              GridExport.writeMap(project, session.scan, flood.detail(), map, file, progress));
    }
  }

  private void exportGauges() {
    Optional.ofNullable(liveFlood.flood.get())
        .flatMap(Flood::account)
        .ifPresent(
            account ->
                exporter.write(
                    "files.table", (file, progress) -> AccountExport.writeSeries(account, file)));
  }
}
