package polder.app.ui.internal.controls;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import polder.styles.Ramp;

/** Shows packed colours and colour ramps in JavaFX. */
public final class Colours {
  private Colours() {}

  /** An opaque colour from 0xRRGGBB; higher bits are ignored. */
  public static Color of(int rgb) {
    return Color.rgb((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }

  /** A ramp, and under it the values at its ends and its middle. */
  public static List<Node> scale(Ramp ramp, DoubleFunction<String> valueAt) {
    List<Stop> stops =
        IntStream.rangeClosed(0, 15)
            .mapToObj(i -> new Stop(i / 15.0, of(ramp.colour(17 * i))))
            .toList();
    var bar = new Region();
    bar.setBackground(
        Background.fill(new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops)));
    bar.getStyleClass().add("ramp");
    var ticks = new StackPane();
    ticks.getStyleClass().add("ticks");
    for (int i = 0; i < 3; i++) {
      var tick = new Label(valueAt.apply(i / 2.0));
      StackPane.setAlignment(tick, List.of(Pos.CENTER_LEFT, Pos.CENTER, Pos.CENTER_RIGHT).get(i));
      ticks.getChildren().add(tick);
    }
    return List.of(bar, ticks);
  }
}
