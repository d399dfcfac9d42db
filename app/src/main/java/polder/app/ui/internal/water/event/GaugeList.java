package polder.app.ui.internal.water.event;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.MenuItem;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Gauge;

/** The points and lines at which a flood is followed through time. */
final class GaugeList extends PlaceList<Gauge> {
  GaugeList(EventEditor editor) {
    super(editor, "gauges");
  }

  @Override
  List<Gauge> items() {
    return editor.conditions().gauges();
  }

  @Override
  FloodEvent with(List<Gauge> items) {
    return editor.event().withConditions(editor.conditions().withGauges(items));
  }

  static String name(Gauge gauge) {
    return Texts.get(
        gauge.place().getDimension() == 0 ? "water.gauge" : "water.flowLine", gauge.name());
  }

  @Override
  String title(int index, Gauge item) {
    return name(item);
  }

  @Override
  List<MenuItem> additions() {
    Consumer<Geometry> add = place -> add(new Gauge(freeName(), place));
    return List.of(
        addition("water.add.gauge", () -> editor.pick(0, "water.hint.gauge", add)),
        addition("water.add.flowLine", () -> editor.pick(1, "water.hint.flowLine", add)));
  }

  private String freeName() {
    return Stream.iterate(1, number -> number + 1)
        .map(String::valueOf)
        .filter(name -> items().stream().noneMatch(gauge -> gauge.name().equals(name)))
        .findFirst()
        .orElseThrow();
  }

  @Override
  void fields(Form form, Supplier<Gauge> item, Function<Gauge, FloodEvent> with) {
    form.text(
        "water.gaugeName",
        () -> item.get().name(),
        name -> {
          if (!name.isEmpty()) {
            editor.adjust(with.apply(new Gauge(name, item.get().place())));
          }
        });
  }
}
