package polder.app.ui.internal.water.event;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.MenuItem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;

/** The breaches of an event, and the dykes that fail where they are overtopped. */
final class BreachList extends PlaceList<BreachPlan> {
  BreachList(EventEditor editor) {
    super(editor, "breaches");
  }

  @Override
  List<BreachPlan> items() {
    return editor.event().breaches();
  }

  @Override
  FloodEvent with(List<BreachPlan> items) {
    return with(editor.event(), items);
  }

  /** The first stays the event's own breach if it can, which older releases read too. */
  static FloodEvent with(FloodEvent event, List<BreachPlan> all) {
    Optional<FloodEvent.Breach> own =
        all.stream()
            .findFirst()
            .filter(plan -> plan.place().getDimension() == 0 && plan.startLevel() == null)
            .map(
                plan -> {
                  Coordinate at = plan.place().getCoordinate();
                  return new FloodEvent.Breach(at.x, at.y, plan.clay(), plan.startHours());
                });
    return event
        .withBreach(own.orElse(null))
        .withConditions(
            event.conditions().withBreaches(all.subList(own.isPresent() ? 1 : 0, all.size())));
  }

  static String name(int index, BreachPlan plan) {
    return Texts.get(
        plan.place().getDimension() == 0 ? "water.breach" : "water.overtopped", index + 1);
  }

  @Override
  String title(int index, BreachPlan item) {
    return name(index, item);
  }

  /** Asks for a point on a dyke, or a line along one, by its dimension. */
  void pick(int dimension) {
    editor.pick(
        dimension,
        dimension == 0 ? "hint.breach" : "water.hint.overtopped",
        place -> add(new BreachPlan(place, false, 0, null)));
  }

  @Override
  List<MenuItem> additions() {
    MenuItem line = addition("water.add.overtopped", () -> pick(1));
    line.setDisable(!editor.kind().flows());
    return List.of(addition("water.add.breach", () -> pick(0)), line);
  }

  /** Half a metre under the event's highest level, or else under the crest at a place. */
  private double firstLevel(Geometry place) {
    return editor.event().boundaries().stream()
            .filter(boundary -> boundary.kind() == Boundary.Kind.LEVEL)
            .mapToDouble(boundary -> boundary.curve().peak())
            .max()
            .orElseGet(() -> editor.groundAt(place.getCoordinate()))
        - 0.5;
  }

  @Override
  void fields(Form form, Supplier<BreachPlan> item, Function<BreachPlan, FloodEvent> with) {
    if (!editor.kind().flows()) {
      form.fact(() -> Texts.get("water.stillBreach"));
      return;
    }
    Geometry place = item.get().place();
    Consumer<BreachPlan> change = plan -> editor.adjust(with.apply(plan));
    Consumer<@Nullable Double> setLevel =
        level ->
            change.accept(new BreachPlan(place, item.get().clay(), item.get().startHours(), level));
    form.check(
        "water.clay",
        () -> item.get().clay(),
        clay ->
            change.accept(
                new BreachPlan(place, clay, item.get().startHours(), item.get().startLevel())));
    form.number(
        "water.breachStart",
        0,
        48,
        0.25,
        () -> item.get().startHours(),
        hours ->
            change.accept(
                new BreachPlan(place, item.get().clay(), hours, item.get().startLevel())));
    double low = Math.floor(editor.usualGround() - 2);
    form.check(
        "water.breachWaits",
        () -> item.get().startLevel() != null,
        waits -> setLevel.accept(waits ? Double.valueOf(firstLevel(place)) : null));
    form.when(
        () -> item.get().startLevel() != null,
        () ->
            form.number(
                "water.breachLevel",
                low,
                low + 12,
                0.05,
                () -> Objects.requireNonNullElse(item.get().startLevel(), low),
                setLevel::accept));
  }
}
