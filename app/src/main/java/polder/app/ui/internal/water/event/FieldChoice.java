package polder.app.ui.internal.water.event;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;

/** The controls of a value for each place: none, a number, a raster, or a map of land use. */
final class FieldChoice {
  /** Where the values come from. */
  enum Origin {
    NONE,
    NUMBER,
    RASTER,
    LAND_USE
  }

  /**
   * A field taken apart.
   *
   * @param number NaN unless it is one
   * @param file the name of its file, or empty
   */
  record Parts(Origin origin, double number, String file) {
    static Parts of(@Nullable Field field) {
      return field == null
          ? new Parts(Origin.NONE, Double.NaN, "")
          : field.match(
              new Field.Cases<Parts, RuntimeException>() {
                @Override
                public Parts uniform(double value) {
                  return new Parts(Origin.NUMBER, value, "");
                }

                @Override
                public Parts raster(Path file) {
                  return new Parts(Origin.RASTER, Double.NaN, String.valueOf(file.getFileName()));
                }

                @Override
                public Parts landUse(Path file) {
                  return new Parts(Origin.LAND_USE, Double.NaN, String.valueOf(file.getFileName()));
                }
              });
    }
  }

  /** The ends and the step of a slider, its first value, and the values that may be typed. */
  record Range(double least, double most, double step, double first, DoublePredicate allows) {}

  private final EventEditor editor;
  private final String key;
  private final Function<Conditions, @Nullable Field> get;
  private final BiFunction<Conditions, @Nullable Field, Conditions> with;

  FieldChoice(
      EventEditor editor,
      String key,
      Function<Conditions, @Nullable Field> get,
      BiFunction<Conditions, @Nullable Field, Conditions> with) {
    this.editor = editor;
    this.key = key;
    this.get = get;
    this.with = with;
  }

  private Parts parts() {
    return Parts.of(get.apply(editor.conditions()));
  }

  private void set(@Nullable Field field) {
    editor.adjust(with.apply(editor.conditions(), field));
  }

  void addTo(Form form, List<Origin> origins, Range range) {
    form.choice(
        key,
        origins,
        origin -> Texts.get(origin == Origin.NONE ? key + ".none" : "water.origin." + origin),
        () -> parts().origin(),
        // Later, as a file chooser must not open while the list of choices is closing.
        origin ->
            Platform.runLater(
                () -> {
                  choose(origin, range);
                  editor.session.history.endGesture();
                }));
    form.when(
        () -> parts().origin() == Origin.NUMBER,
        () ->
            form.number(
                key + ".number",
                range.least(),
                range.most(),
                range.step(),
                () -> Double.isNaN(parts().number()) ? range.first() : parts().number(),
                value -> {
                  if (range.allows().test(value)) {
                    set(new Field.Uniform(value));
                  }
                }));
    form.when(
        () -> !parts().file().isEmpty(),
        () -> {
          Button file =
              Form.button(
                  "water.otherFile",
                  () -> {
                    choose(parts().origin(), range);
                    editor.session.history.endGesture();
                  });
          file.setMnemonicParsing(false);
          file.setTooltip(new Tooltip(file.getText()));
          form.add(file, () -> file.setText(parts().file()));
        });
  }

  private void choose(Origin origin, Range range) {
    switch (origin) {
      case NONE -> set(null);
      case NUMBER -> set(new Field.Uniform(range.first()));
      case RASTER -> ask("files.field", Field.Raster::new);
      case LAND_USE -> ask("files.landUse", Field.LandUse::new);
    }
  }

  private void ask(String kind, Function<Path, Field> field) {
    editor.ui.choosers().open(kind).stream()
        .findFirst()
        .map(file -> field.apply(file.toAbsolutePath().normalize()))
        .ifPresent(this::set);
  }
}
