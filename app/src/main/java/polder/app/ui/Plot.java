package polder.app.ui;

import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.chart.Axis;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import polder.app.work.Texts;

/** A small chart of one or more lines over a common axis. */
final class Plot extends LineChart<Number, Number> {
  Plot(String titleKey, String... lineKeys) {
    super(new NumberAxis(), new NumberAxis());
    setTitle(Texts.get(titleKey));
    setCreateSymbols(false);
    setAnimated(false);
    setLegendVisible(lineKeys.length > 1);
    setVerticalGridLinesVisible(false);
    getStyleClass().add("plot");
    for (Axis<Number> axis : List.of(getXAxis(), getYAxis())) {
      ((NumberAxis) axis).setForceZeroInRange(false);
      ((NumberAxis) axis).setMinorTickVisible(false);
    }
    for (String key : lineKeys) {
      getData().add(new XYChart.Series<>(Texts.get(key), FXCollections.observableArrayList()));
    }
  }

  void show(double[] x, double[]... lines) {
    for (int line = 0; line < lines.length; line++) {
      double[] y = lines[line];
      getData()
          .get(line)
          .getData()
          .setAll(
              IntStream.range(0, x.length)
                  .mapToObj(i -> new XYChart.Data<Number, Number>(x[i], y[i]))
                  .toList());
    }
  }
}
