package polder.app.ui;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;
import polder.app.work.Texts;
import polder.gl.Scan;
import polder.styles.Colouring;
import polder.styles.Ramp;

/** Says what the colours of the points mean. */
final class Legend extends VBox {
  private static final int MOST_CLASSES = 9;
  private static final double BAR = 180;

  Legend(Session session) {
    getStyleClass().add("legend");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setMouseTransparent(true);
    session.colourMode.addListener((value, before, now) -> show(session));
    show(session);
  }

  static Color colour(int rgb) {
    return Color.rgb((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }

  static String className(int code) {
    return Texts.BUNDLE.containsKey("class." + code)
        ? Texts.get("class." + code)
        : Texts.get("class.other", code);
  }

  /** The commonest classes, in the order of their codes. */
  static List<Integer> classesOf(Scan scan, int most) {
    return scan.index().summary().classes().entrySet().stream()
        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
        .limit(most)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private void show(Session session) {
    Colouring colouring = session.scan.colouring(session.colourMode.get());
    setVisible(colouring.mode() != Colouring.Mode.RGB);
    var title = new Label(Texts.get("legend." + colouring.mode().name().toLowerCase(Locale.ROOT)));
    title.getStyleClass().add("heading");
    getChildren().setAll(title);
    if (colouring.mode() == Colouring.Mode.CLASS) {
      classesOf(session.scan, MOST_CLASSES)
          .forEach(
              code ->
                  getChildren()
                      .add(
                          new Label(
                              className(code),
                              new Circle(5.5, colour(Ramp.CLASSES.colour(code))))));
    } else {
      getChildren()
          .addAll(
              scale(
                  colouring.ramp(),
                  share ->
                      Texts.get(
                          colouring.mode() == Colouring.Mode.HEIGHT
                              ? "number.tenths"
                              : "number.whole",
                          colouring.valueAt(share))));
    }
  }

  /** A ramp, and under it the values at its ends and its middle. */
  static List<Node> scale(Ramp ramp, DoubleFunction<String> valueAt) {
    List<Stop> stops =
        IntStream.rangeClosed(0, 15)
            .mapToObj(i -> new Stop(i / 15.0, colour(ramp.colour(17 * i))))
            .toList();
    var ticks = new StackPane();
    ticks.setPrefWidth(BAR);
    for (int i = 0; i < 3; i++) {
      var tick = new Label(valueAt.apply(i / 2.0));
      StackPane.setAlignment(tick, List.of(Pos.CENTER_LEFT, Pos.CENTER, Pos.CENTER_RIGHT).get(i));
      ticks.getChildren().add(tick);
    }
    return List.of(
        new Rectangle(BAR, 10, new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops)),
        ticks);
  }
}
