package polder.app.ui.internal.controls;

import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.chart.Axis;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.layout.Region;
import polder.app.work.Texts;

/** A small chart of one or more lines over a common axis. */
public final class Plot extends LineChart<Number, Number> {
  private final int lineCount;

  public Plot(String titleKey, String... lineKeys) {
    super(new NumberAxis(), new NumberAxis());
    lineCount = lineKeys.length;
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

  /** A dot, or a ring for a value that is missing. */
  public void mark(double x, double y, boolean filled) {
    var dot = new Region();
    dot.setPadding(new Insets(4));
    dot.setStyle(
        "-fx-background-radius: 50%; -fx-background-insets: 0, 1.5; -fx-background-color: "
            + (filled ? "-color-accent-emphasis" : "-color-warning-fg, -color-bg-default"));
    var point = new XYChart.Data<Number, Number>(x, y);
    point.setNode(dot);
    var series = new XYChart.Series<Number, Number>();
    series.getData().add(point);
    getData().add(series);
  }

  public void clearMarks() {
    getData().remove(lineCount, getData().size());
  }

  public void show(double[] x, double[]... lines) {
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
