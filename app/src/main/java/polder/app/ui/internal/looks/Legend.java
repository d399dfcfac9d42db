package polder.app.ui.internal.looks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.BackgroundFill;
import javafx.scene.layout.CornerRadii;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Colours;
import polder.app.work.AttributeColours;
import polder.app.work.Texts;
import polder.gl.Appearance;
import polder.gl.Reduction;
import polder.gl.Scan;
import polder.styles.Colouring;
import polder.styles.Ramp;

/** Says what the colours of the points mean. */
public final class Legend extends VBox {
  private static final int MOST_CLASSES = 9;

  public Legend(LookSettings looks) {
    getStyleClass().add("legend");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setMouseTransparent(true);
    looks.appearance.addListener((value, before, now) -> show(looks));
    looks.exaggeration.addListener((value, before, now) -> show(looks));
    show(looks);
  }

  public static String className(int code) {
    return Texts.BUNDLE.containsKey("class." + code)
        ? Texts.get("class." + code)
        : Texts.get("class.other", code);
  }

  /** The commonest classes, in the order of their codes. */
  public static List<Integer> classesOf(Scan scan, int most) {
    return scan.index().summary().classes().entrySet().stream()
        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
        .limit(most)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private void show(LookSettings looks) {
    getChildren().clear();
    Appearance appearance = looks.appearance.get();
    Reduction reduction = appearance.reduction();
    Colouring colouring = appearance.colouring();
    if (reduction != null && reduction.paint() != Reduction.Paint.POINTS) {
      String key = "paint." + reduction.paint().name().toLowerCase(Locale.ROOT);
      title(Texts.get(key));
      getChildren()
          .addAll(
              Colours.scale(
                  Ramp.ATTRIBUTE,
                  share -> share == 0.5 ? "" : Texts.get(key + (share == 0 ? ".low" : ".high"))));
    } else if (appearance.dye() instanceof AttributeColours attribute) {
      explain(attribute);
    } else if (colouring.mode() == Colouring.Mode.CLASS) {
      title(Texts.get("legend.class"));
      classesOf(looks.workspace.scan(), MOST_CLASSES).stream()
          .filter(code -> !appearance.look().hidden().contains(code))
          .forEach(code -> swatch(className(code), Ramp.CLASSES.colour(code)));
    } else if (colouring.mode() != Colouring.Mode.RGB) {
      title(Texts.get("legend." + colouring.mode().name().toLowerCase(Locale.ROOT)));
      getChildren()
          .addAll(
              Colours.scale(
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
    if (looks.exaggeration.get() != 1) {
      getChildren().add(new Label(Texts.get("legend.exaggeration", looks.exaggeration.get())));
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
        new Background(new BackgroundFill(Colours.of(rgb), new CornerRadii(50, true), null)));
    dot.getStyleClass().add("swatch");
    getChildren().add(new Label(text, dot));
  }

  private void explain(AttributeColours attribute) {
    title(LookSettings.nameOf(attribute.name()));
    Map<Float, Integer> categories = attribute.categories();
    if (!attribute.isCategorical()) {
      getChildren()
          .addAll(
              Colours.scale(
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
}
