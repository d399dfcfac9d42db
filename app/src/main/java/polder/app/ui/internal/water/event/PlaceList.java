package polder.app.ui.internal.water.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.FloodEvent;

/**
 * A list of things that the event has on the map. Each has a row that removes it, and one at a time
 * shows its fields.
 */
abstract class PlaceList<T> {
  final EventEditor editor;
  private final String name;
  private int open = -1;
  private int listed;

  /**
   * A list with no row open.
   *
   * @param name in the keys of its texts
   */
  PlaceList(EventEditor editor, String name) {
    this.editor = editor;
    this.name = name;
    listed = Integer.MAX_VALUE;
  }

  abstract List<T> items();

  /** The event with other items. */
  abstract FloodEvent with(List<T> items);

  abstract String title(int index, T item);

  /** The ways to add one. */
  abstract List<MenuItem> additions();

  /**
   * Adds the controls of an item.
   *
   * @param with gives the event with another item in its place
   */
  abstract void fields(Form form, Supplier<T> item, Function<T, FloodEvent> with);

  /** The entry of {@link #additions} with a text's key. */
  static MenuItem addition(String key, Runnable work) {
    MenuItem item = Form.item(Texts.get(key), work);
    item.setId(key.replace('.', '-'));
    return item;
  }

  final void add(T item) {
    editor.set(with(Stream.concat(items().stream(), Stream.of(item)).toList()));
  }

  /** The event with an item replaced, or without it for null. */
  private FloodEvent replacing(int index, @Nullable T item) {
    List<T> all = new ArrayList<>(items());
    if (index < all.size() && item != null) {
      all.set(index, item);
    } else if (index < all.size()) {
      all.remove(index);
    }
    return with(all);
  }

  final void addTo(Form form) {
    var adder = new MenuButton(Texts.get("water.add"));
    adder.setId("add-" + name);
    adder.getStyleClass().addAll("small", "flat");
    adder.getItems().setAll(additions());
    form.getChildren().add(Form.heading(name, adder));
    List<T> first = items();
    open = first.size() > listed ? first.size() - 1 : first.size() < listed ? -1 : open;
    listed = first.size();
    for (int i = 0; i < first.size(); i++) {
      int index = i;
      Supplier<T> item = () -> (index < items().size() ? items() : first).get(index);
      addRow(form, index, item);
      // A form of its own, as some of its fields come and go too.
      var details = new Form(editor.session.history::endGesture);
      fields(details, item, other -> replacing(index, other));
      form.when(() -> open == index, () -> form.add(details, details::refresh));
    }
  }

  private void addRow(Form form, int index, Supplier<T> item) {
    var icon = new FontIcon();
    var title = new Button("", icon);
    title.setMnemonicParsing(false);
    title.setAlignment(Pos.CENTER_LEFT);
    title.setMaxWidth(Double.MAX_VALUE);
    title.setPadding(new Insets(4, 0, 4, 0));
    title.getStyleClass().add("flat");
    title.setOnAction(
        event -> {
          open = open == index ? -1 : index;
          form.refresh();
        });
    HBox.setHgrow(title, Priority.ALWAYS);
    Button remove =
        new Action(
                "removePlace", "mdi2d-delete-outline", "", () -> editor.set(replacing(index, null)))
            .button();
    remove.setId("remove-" + name + "-" + (index + 1));
    var row = new HBox(title, remove);
    row.setAlignment(Pos.CENTER_LEFT);
    row.getStyleClass().add("heading-row");
    form.add(
        row,
        () -> {
          title.setText(title(index, item.get()));
          icon.setIconLiteral(open == index ? "mdi2c-chevron-down" : "mdi2c-chevron-right");
        });
  }
}
