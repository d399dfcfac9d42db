package polder.app.ui.internal.water;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.app.work.internal.maps.FloodMap;

/** Chooses which map of the flood is shown, and gives its legend. */
final class MapChooser extends VBox {
  private final LiveFlood liveFlood;
  private final ComboBox<Optional<FloodMap>> choice = new ComboBox<>();
  private final VBox legend = new VBox(3);
  private List<Object> legendOf = List.of();

  MapChooser(LiveFlood liveFlood) {
    super(8);
    this.liveFlood = liveFlood;
    choice.setId("quantity");
    choice.setMaxWidth(Double.MAX_VALUE);
    choice.setConverter(Form.naming(MapChooser::title));
    choice.managedProperty().bind(choice.visibleProperty());
    choice
        .valueProperty()
        .addListener(
            (value, before, now) ->
                liveFlood.map.set(Objects.requireNonNullElse(now, Optional.empty())));
    legend.setMaxWidth(USE_PREF_SIZE);
    getChildren().addAll(choice, legend);
    Stream.<ObservableValue<?>>of(liveFlood.wash, liveFlood.map)
        .forEach(input -> input.addListener((value, before, now) -> refresh()));
    refresh();
  }

  private static String title(Optional<FloodMap> map) {
    return map.map(FloodMap::title).orElse(Texts.get("quantity.depth"));
  }

  private void refresh() {
    setVisible(liveFlood.wash.get() instanceof FloodWash);
    List<Optional<FloodMap>> maps = liveFlood.event().map(LiveFlood::mapsOf).orElse(List.of());
    if (!maps.equals(choice.getItems())) {
      choice.getItems().setAll(maps);
    }
    choice.setValue(liveFlood.map.get());
    choice.setVisible(maps.size() > 1);
    if (liveFlood.wash.get() instanceof FloodWash wash
        && !legendOf.equals(List.of(wash.map, wash.scale, maps))) {
      legendOf = List.of(wash.map, wash.scale, maps);
      showLegend(wash.map, wash.scale);
    }
  }

  private void showLegend(FloodMap map, FloodMap.Scale scale) {
    legend
        .getChildren()
        .setAll(
            Colours.scale(
                map.ramp(), share -> Texts.get("number.short", map.shown(scale.valueAt(share)))));
    if (!choice.isVisible()) {
      legend.getChildren().add(0, new Label(Texts.get("quantity.depth")));
    }
    getChildren().setAll(choice, legend);
    if (map == FloodMap.SPEED || map == FloodMap.HAZARD) {
      getChildren().add(Form.wrapped(Texts.get("water.legend." + map.label()), "caption"));
    }
  }
}
