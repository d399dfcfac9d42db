package polder.app.ui;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.BackgroundFill;
import javafx.scene.layout.CornerRadii;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import polder.app.work.AttributeColours;
import polder.app.work.Texts;
import polder.gl.Appearance;
import polder.gl.Reduction;
import polder.gl.Scan;
import polder.styles.Colouring;
import polder.styles.Ramp;

/** Says what the colours of the points mean. */
final class Legend extends VBox {
  private static final int MOST_CLASSES = 9;

  Legend(Session session) {
    getStyleClass().add("legend");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setMouseTransparent(true);
    session.looks.appearance.addListener((value, before, now) -> show(session));
    session.looks.exaggeration.addListener((value, before, now) -> show(session));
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
    getChildren().clear();
    Appearance appearance = session.looks.appearance.get();
    Reduction reduction = appearance.reduction();
    Colouring colouring = appearance.colouring();
    if (reduction != null && reduction.paint() != Reduction.Paint.POINTS) {
      String key = "paint." + reduction.paint().name().toLowerCase(Locale.ROOT);
      title(Texts.get(key));
      getChildren()
          .addAll(
              scale(
                  Ramp.ATTRIBUTE,
                  share -> share == 0.5 ? "" : Texts.get(key + (share == 0 ? ".low" : ".high"))));
    } else if (appearance.dye() instanceof AttributeColours attribute) {
      explain(attribute);
    } else if (colouring.mode() == Colouring.Mode.CLASS) {
      title(Texts.get("legend.class"));
      classesOf(session.scan, MOST_CLASSES).stream()
          .filter(code -> !appearance.look().hidden().contains(code))
          .forEach(code -> swatch(className(code), Ramp.CLASSES.colour(code)));
    } else if (colouring.mode() != Colouring.Mode.RGB) {
      title(Texts.get("legend." + colouring.mode().name().toLowerCase(Locale.ROOT)));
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
    if (appearance.look().grid() > 0) {
      getChildren().add(new Label(Texts.get("legend.grid", appearance.look().grid())));
    }
    if (session.looks.exaggeration.get() != 1) {
      getChildren()
          .add(new Label(Texts.get("legend.exaggeration", session.looks.exaggeration.get())));
    }
    setVisible(!getChildren().isEmpty());
  }

  private void title(String text) {
    var title = new Label(text);
    title.getStyleClass().add("heading");
    getChildren().add(title);
  }

  private void swatch(String text, int rgb) {
    var dot = new Region();
    dot.setBackground(
        new Background(new BackgroundFill(colour(rgb), new CornerRadii(50, true), null)));
    dot.getStyleClass().add("swatch");
    getChildren().add(new Label(text, dot));
  }

  private void explain(AttributeColours attribute) {
    title(Looks.nameOf(attribute.name()));
    Map<Float, Integer> categories = attribute.categories();
    if (!attribute.isCategorical()) {
      getChildren()
          .addAll(
              scale(
                  Ramp.ATTRIBUTE,
                  share ->
                      new BigDecimal(attribute.valueAt(share), new MathContext(3))
                          .stripTrailingZeros()
                          .toPlainString()));
    } else if (categories.size() > Ramp.CATEGORIES.size()) {
      getChildren().add(new Label(Texts.get("legend.segments", categories.size())));
      swatch(Texts.get("legend.unassigned"), Ramp.UNASSIGNED);
    } else {
      new TreeMap<>(categories)
          .forEach((value, rgb) -> swatch(Texts.get("number.plain", value), rgb));
    }
  }

  /** A ramp, and under it the values at its ends and its middle. */
  static List<Node> scale(Ramp ramp, DoubleFunction<String> valueAt) {
    List<Stop> stops =
        IntStream.rangeClosed(0, 15)
            .mapToObj(i -> new Stop(i / 15.0, colour(ramp.colour(17 * i))))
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
