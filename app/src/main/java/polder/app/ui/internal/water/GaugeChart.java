package polder.app.ui.internal.water;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.Plot;
import polder.app.work.Texts;
import polder.app.work.internal.notes.AccountText;
import polder.flood.internal.result.Reading;

/** What one gauge or flow line saw through time, with a choice between them if there are more. */
final class GaugeChart extends VBox {
  private static final int MOST_POINTS = 300;

  private final ComboBox<String> choice = new ComboBox<>();
  private final Label summary = Form.wrapped("", "text-muted");
  private final Plot plot = new Plot("water.plot.level", "water.plot.level");
  private List<Reading> readings = List.of();

  GaugeChart() {
    super(8);
    choice.setId("gauge-choice");
    choice.setMaxWidth(Double.MAX_VALUE);
    choice.getSelectionModel().selectedIndexProperty().addListener((value, before, now) -> draw());
    plot.setId("gauge-chart");
    getChildren().addAll(Form.heading("gauges"), choice, summary, plot);
    getChildren().forEach(child -> child.managedProperty().bind(child.visibleProperty()));
  }

  private static boolean isLine(Reading reading) {
    return Double.isNaN(reading.ground()) && !reading.values().isEmpty();
  }

  void show(List<Reading> all) {
    readings = all;
    setVisible(!all.isEmpty());
    choice.setVisible(all.size() > 1);
    List<String> names =
        all.stream()
            .map(each -> Texts.get(isLine(each) ? "water.flowLine" : "water.gauge", each.name()))
            .toList();
    if (!names.equals(choice.getItems())) {
      choice.getItems().setAll(names);
      choice.getSelectionModel().selectLast();
    }
    draw();
  }

  private void draw() {
    int index = choice.getSelectionModel().getSelectedIndex();
    if (index < 0 || index >= readings.size()) {
      return;
    }
    Reading reading = readings.get(index);
    summary.setText(AccountText.of(reading));
    plot.setVisible(!reading.values().isEmpty());
    plot.setTitle(Texts.get(isLine(reading) ? "water.plot.discharge" : "water.plot.level"));
    int[] kept = extremes(reading.values());
    plot.show(
        Arrays.stream(kept).mapToDouble(i -> reading.seconds().get(i) / 3600).toArray(),
        Arrays.stream(kept).mapToDouble(reading.values()::get).toArray());
  }

  /**
   * The ends, and the lowest and highest of each stretch, so that a thinned line keeps its peaks.
   */
  private static int[] extremes(List<Double> values) {
    int stretch = 1 + 2 * values.size() / MOST_POINTS;
    var kept = new TreeSet<Integer>();
    for (int first = 0; first < values.size(); first += stretch) {
      List<Double> part = values.subList(first, Math.min(values.size(), first + stretch));
      kept.addAll(
          List.of(
              0,
              first + part.indexOf(Collections.min(part)),
              first + part.indexOf(Collections.max(part)),
              values.size() - 1));
    }
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }
}
