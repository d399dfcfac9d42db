package polder.app.ui.internal.controls;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import polder.app.work.Texts;

/**
 * A column of controls that show values and edit them. {@link #refresh} brings them up to date
 * without rebuilding them.
 */
public final class Form extends VBox {
  private final List<Runnable> refreshers = new ArrayList<>();
  private final Runnable endGesture;
  private boolean refreshing;

  /**
   * An empty form.
   *
   * @param endGesture is called when an edit is complete, such as at the end of a slider's drag
   */
  public Form(Runnable endGesture) {
    this.endGesture = endGesture;
    getStyleClass().add("form");
  }

  public static Node labelled(String key, Node control) {
    var label = new Label(Texts.get(key));
    label.getStyleClass().add("caption");
    label.setLabelFor(control);
    return new VBox(3, label, control);
  }

  /**
   * JavaFX keeps a picture of whatever scrolls, and holds on to that texture after the control is
   * gone.
   */
  public static <T extends Control> T uncached(T control) {
    control
        .skinProperty()
        .addListener(
            (value, before, now) ->
                Platform.runLater(
                    () ->
                        control
                            .lookupAll(".viewport")
                            .forEach(viewport -> viewport.setCache(false))));
    return control;
  }

  public static Button button(String key, Runnable work) {
    var button = new Button(Texts.get(key));
    button.setId(key.replace('.', '-'));
    button.setOnAction(event -> work.run());
    return button;
  }

  public static Label wrapped(String text, String style) {
    var label = new Label(text);
    label.setWrapText(true);
    label.setMinHeight(USE_PREF_SIZE);
    label.getStyleClass().add(style);
    return label;
  }

  public static HBox heading(String key, Node... buttons) {
    var label = new Label(Texts.get("heading." + key));
    label.getStyleClass().add("heading");
    label.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(label, Priority.ALWAYS);
    var row = new HBox(label);
    row.getChildren().addAll(buttons);
    row.getStyleClass().add("heading-row");
    return row;
  }

  /** For a name that the user gave, in which an underscore is just that. */
  public static MenuItem item(String text, Runnable work) {
    var item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> work.run());
    return item;
  }

  public static <T> StringConverter<T> naming(Function<T, String> name) {
    return new StringConverter<>() {
      @Override
      public String toString(@Nullable T value) {
        return value == null ? "" : name.apply(value);
      }

      @Override
      public T fromString(String text) {
        throw new UnsupportedOperationException("The choices cannot be typed.");
      }
    };
  }

  public void refresh() {
    refreshing = true;
    refreshers.forEach(Runnable::run);
    refreshing = false;
  }

  public void add(Node node, Runnable refresher) {
    getChildren().add(node);
    refreshers.add(refresher);
  }

  /** A whole edit. One that is not valid is dropped, and the control shows the old value again. */
  private void commit(Runnable edit) {
    if (refreshing) {
      return;
    }
    endGesture.run();
    try {
      edit.run();
    } catch (IllegalArgumentException e) {
      // The refresh below restores the old value.
    }
    endGesture.run();
    refresh();
  }

  /** What is typed takes effect on Enter or on leaving the field. */
  private <T extends TextInputControl> T typed(
      T field, String key, Supplier<String> value, Consumer<String> edit) {
    field.setId(key.replace('.', '-'));
    var shown = new AtomicReference<>("");
    Runnable apply =
        () -> {
          if (!field.getText().equals(shown.get())) {
            shown.set(field.getText());
            commit(() -> edit.accept(field.getText().strip()));
          }
        };
    field.addEventHandler(ActionEvent.ACTION, event -> apply.run());
    field.focusedProperty().addListener((focus, before, now) -> apply.run());
    refreshers.add(
        () -> {
          if (field.getText().equals(shown.get()) && !field.getText().equals(value.get())) {
            shown.set(value.get());
            field.setText(value.get());
          }
        });
    return field;
  }

  public Node textField(String key, Supplier<String> value, Consumer<String> edit) {
    return labelled(key, typed(new TextField(), key, value, edit));
  }

  public void text(String key, Supplier<String> value, Consumer<String> edit) {
    getChildren().add(textField(key, value, edit));
  }

  public void paragraph(String key, Supplier<String> value, Consumer<String> edit) {
    TextArea area = typed(uncached(new TextArea()), key, value, edit);
    area.setWrapText(true);
    area.setPrefRowCount(4);
    getChildren().add(labelled(key, area));
  }

  /** A slider, and a field that also takes values beyond its ends. */
  public void number(
      String key,
      double least,
      double most,
      double step,
      DoubleSupplier value,
      DoubleConsumer edit) {
    var slider = new Slider(least, most, least);
    slider.setId(key.replace('.', '-') + "-slider");
    slider.setBlockIncrement(step);
    slider
        .valueProperty()
        .addListener(
            (source, before, now) -> {
              if (!refreshing) {
                edit.accept(Math.rint(now.doubleValue() / step) / (1 / step));
              }
            });
    slider.setOnMouseReleased(event -> endGesture.run());
    TextField field =
        typed(
            new TextField(),
            key,
            () ->
                Texts.get(
                    Math.abs(value.getAsDouble()) < 0.1 ? "number.fine" : "number.plain",
                    value.getAsDouble()),
            text -> edit.accept(Double.parseDouble(text.replace(',', '.'))));
    field.setPrefWidth(66);
    field.setAlignment(Pos.CENTER_RIGHT);
    HBox.setHgrow(slider, Priority.ALWAYS);
    var row = new HBox(10, slider, field);
    row.setAlignment(Pos.CENTER_LEFT);
    add(
        labelled(key, row),
        () -> {
          if (!slider.isValueChanging()) {
            slider.setValue(value.getAsDouble());
          }
        });
  }

  public void check(String key, BooleanSupplier value, Consumer<Boolean> edit) {
    var box = new CheckBox(Texts.get(key));
    box.setId(key.replace('.', '-'));
    box.setOnAction(event -> commit(() -> edit.accept(box.isSelected())));
    add(box, () -> box.setSelected(value.getAsBoolean()));
  }

  public <T> void choice(
      String key, List<T> options, Function<T, String> name, Supplier<T> value, Consumer<T> edit) {
    var box = new ComboBox<>(FXCollections.observableArrayList(options));
    box.setId(key.replace('.', '-'));
    box.setConverter(naming(name));
    box.setMaxWidth(Double.MAX_VALUE);
    box.setOnAction(
        event -> {
          if (!box.getValue().equals(value.get())) {
            commit(() -> edit.accept(box.getValue()));
          }
        });
    add(labelled(key, box), () -> box.setValue(value.get()));
  }

  /** The controls that {@code build} adds are there only while a condition holds. */
  public void when(BooleanSupplier shown, Runnable build) {
    int first = getChildren().size();
    build.run();
    List<Node> added = List.copyOf(getChildren().subList(first, getChildren().size()));
    refreshers.add(
        () ->
            added.forEach(
                node -> {
                  node.setVisible(shown.getAsBoolean());
                  node.setManaged(shown.getAsBoolean());
                }));
  }

  /** A colour and its opacity, as 0xAARRGGBB. */
  public void colour(IntSupplier value, IntConsumer edit, boolean opacity) {
    var picker = new ColorPicker();
    picker.setMaxWidth(Double.MAX_VALUE);
    picker.setOnAction(
        event ->
            commit(
                () -> {
                  Color colour = picker.getValue();
                  edit.accept(
                      (value.getAsInt() & 0xFF00_0000)
                          | (int)
                              ((Math.round(255 * colour.getRed()) << 16)
                                  | (Math.round(255 * colour.getGreen()) << 8)
                                  | Math.round(255 * colour.getBlue())));
                }));
    add(labelled("field.colour", picker), () -> picker.setValue(Colours.of(value.getAsInt())));
    if (opacity) {
      number(
          "field.opacity",
          0,
          100,
          1,
          () -> Math.rint((value.getAsInt() >>> 24) / 2.55),
          percent ->
              edit.accept(
                  (value.getAsInt() & 0xFF_FFFF)
                      | ((int) Math.round(2.55 * Math.max(0, Math.min(100, percent))) << 24)));
    }
  }

  public void fact(Supplier<String> text) {
    Label label = wrapped("", "text-muted");
    add(label, () -> label.setText(text.get()));
  }
}
