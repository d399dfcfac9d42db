package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import polder.cloud.Progress;
import polder.demo.Demo;
import polder.flood.Flood;
import polder.flood.ground.Grid;
import polder.flood.internal.result.Account;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.ProjectFile;
import polder.scenario.internal.Conditions;

/** The Water panel, from one click to a modeller's conditions. */
class WaterWalkTest extends WindowFixture {
  private String textOf(String query) {
    return fx(() -> lookup(query).queryAs(Label.class).getText());
  }

  /** Waits for a whole run on the event's own cells. */
  private Flood finished(Predicate<Account> expected) {
    await(
        "a finished flood",
        () ->
            lookup("#flood-status").queryAs(Label.class).getText().startsWith("Finished")
                && bench().liveFlood.flood.get().account().filter(expected).isPresent());
    return fx(() -> bench().liveFlood.flood.get());
  }

  private void pressW() {
    await("the focus", window.stage::isFocused);
    push(KeyCode.W);
    await("the panel", () -> lookup("#water-kind").tryQuery().isPresent());
  }

  private void choose(String box, String text) {
    interact(
        () -> {
          ComboBox<Object> choice = lookup(box).queryComboBox();
          choice.setValue(
              choice.getItems().stream()
                  .filter(item -> choice.getConverter().toString(item).equals(text))
                  .findFirst()
                  .orElseThrow());
        });
  }

  /** Fires an entry of a menu that may lie beyond the panel's visible part. */
  private void add(String list, String entry) {
    interact(() -> fire(lookup("#add-" + list).queryAs(MenuButton.class).getItems(), entry));
  }

  private static void fire(List<MenuItem> items, String id) {
    for (MenuItem item : items) {
      if (id.equals(item.getId())) {
        item.fire();
      } else if (item instanceof Menu menu) {
        fire(menu.getItems(), id);
      }
    }
  }

  private static double lastDepth(Flood fine, int pixel) {
    return fine.depth(fine.seconds().size() - 1, pixel);
  }

  @Test
  void rainFallsOnTheDemoAndAPumpTakesItAway() throws IOException {
    Project demo =
        ProjectFile.read(Demo.write(folder.resolve("demo"), 300_000, false, Progress.NONE));
    Path file = folder.resolve("rain.polder");
    ProjectFile.write(Project.of(demo.georeference(), demo.clouds()), file);
    open(file);
    pressW();
    choose("#water-kind", "Rain");
    await("rain without a click", () -> bench().liveFlood.event().isPresent());
    edit(project -> project.withFlood(project.flood().withSettings(2, 0.05, 25)));
    Flood wet = finished(account -> account.balance().rain() > 0).detail();
    Grid grid = wet.bed().grid;
    long pixels =
        IntStream.range(0, grid.size()).filter(at -> Float.isFinite(wet.bed().ground(at))).count();
    assertThat(wet.account().orElseThrow().balance().rain())
        .as("70 mm on all of it")
        .isCloseTo(0.07 * pixels * grid.cell() * grid.cell(), withinPercentage(1));
    assertThat(fx(() -> lookup("#water-balance").query().isVisible())).isTrue();

    int puddle =
        IntStream.range(0, grid.size())
            .filter(at -> !wet.bed().isOpenWater(at))
            .boxed()
            .max(Comparator.comparingDouble(at -> lastDepth(wet, at)))
            .orElseThrow();
    double east = grid.x(puddle % grid.columns()) - X;
    double north = grid.y(puddle / grid.columns()) - Y;
    clickOn("#structures").clickOn("#draw-pump");
    clickOn(onMap(east, north));
    clickOn(onMap(demo.flood().x() - X, demo.flood().y() - Y));
    push(KeyCode.ENTER);
    await("the pump", () -> !bench().session.scenario().layers().isEmpty());
    // A click is good to a pixel of the screen, which is wider than a ditch.
    Shape pipe = Shape.of(Shapes.line(X + east, Y + north, demo.flood().x(), demo.flood().y()));
    interact(
        () ->
            bench()
                .session
                .editLayer(
                    "edit.settings",
                    pump ->
                        pump.withShapes(List.of(pipe))
                            .withOperation(new Operation.Pump(5, null, null))));
    await(
        "the water to go",
        () -> {
          Flood now = bench().liveFlood.flood.get();
          return now != null
              && bench().liveFlood.impact.get() != null
              && lastDepth(now.detail(), puddle) < lastDepth(wet, puddle) / 2;
        });
    Account pumped = fx(() -> bench().liveFlood.flood.get()).account().orElseThrow();
    assertThat(pumped.structures().get(0).volume()).isBetween(1.0, 5 * 7200.0);
    assertThat(Math.abs(pumped.balance().error())).isLessThan(1e-4);

    List<Integer> framesShown = new CopyOnWriteArrayList<>();
    interact(
        () ->
            bench()
                .liveFlood
                .flood
                .addListener(
                    (value, before, now) ->
                        Optional.ofNullable(now)
                            .ifPresent(each -> framesShown.add(each.seconds().size()))));
    edit(project -> project.changing(scenario -> scenario.without(scenario.layers().get(0).id())));
    finished(account -> account.structures().isEmpty());
    assertThat(framesShown)
        .as("the earlier flood, whole and at once")
        .containsExactly(wet.seconds().size());
  }

  @Test
  void oneClickFloodsAndConditionsCanBeAddedRemovedAndUndone() throws IOException {
    openGround();
    pressW();
    picture();
    clickOn(onMap(20, 50));
    await("still water", () -> bench().liveFlood.impact.get() != null);
    assertThat(textOf("#flood-figures")).startsWith("1.0 ha");

    edit(
        project ->
            project.withFlood(
                project
                    .flood()
                    .withSource(new FloodEvent.Inflow(Curve.ofMinutes(0, 2, 20, 2)))
                    .withSettings(1 / 3.0, 0.05, 5)));
    interact(() -> lookup("#water-conditions").queryAs(TitledPane.class).setExpanded(true));
    await("the conditions", () -> lookup("#add-gauges").tryQuery().isPresent());
    add("gauges", "water-add-flowLine");
    clickOn(onMap(50, -4)).clickOn(onMap(50, 104)).push(KeyCode.ENTER);
    add("breaches", "water-add-breach");
    clickOn(onMap(70, 50));
    Account account =
        finished(found -> found.gauges().size() == 1 && found.remarks().size() == 1)
            .account()
            .orElseThrow();
    assertThat(account.balance().stored()).isCloseTo(2 * 1200, withinPercentage(0.1));
    assertThat(account.gauges().get(0).values())
        .last(InstanceOfAssertFactories.DOUBLE)
        .as("half of the inflow fills the east half")
        .isCloseTo(1, withinPercentage(25));
    await(
        "the remark",
        () -> lookup("#flood-notes").queryAs(Label.class).getText().contains("no dyke"));

    clickOn("#compare");
    await("the comparison", () -> lookup("#compare-notes").tryQuery().isPresent());
    assertThat(textOf("#compare-notes")).contains("no dyke");
    clickOn("#compare-close");

    choose("#quantity", "Greatest speed (m/s)");
    await(
        "an arrow to the east",
        () -> Math.abs(bench().liveFlood.wash.get().directionAt(X + 45, Y + 50) - 90) < 30);
    Path map = folder.resolve("hazard.tif");
    chosenFiles.add(map);
    interact(
        () ->
            lookup(".menu-bar")
                .queryAs(MenuBar.class)
                .getMenus()
                .forEach(menu -> fire(menu.getItems(), "export-hazard")));
    await("the GeoTIFF", () -> Files.exists(map));

    add("boundaries", "water-add-DISCHARGE-point");
    clickOn(onMap(80, 20));
    assertThat(project().flood().boundaries()).hasSize(2);
    for (String list : List.of("boundaries", "breaches", "gauges")) {
      interact(() -> lookup("#remove-" + list + "-1").queryButton().fire());
    }
    assertThat(project().flood().conditions()).isEqualTo(Conditions.NONE);
    assertThat(project().flood().breaches()).isEmpty();
    push(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(project().flood().conditions().gauges()).hasSize(1);
  }
}
