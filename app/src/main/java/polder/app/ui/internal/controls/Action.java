package polder.app.ui.internal.controls;

import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.work.Texts;

/** A command, declared once with its text, icon and shortcut, and shown in menus and on buttons. */
public final class Action {
  public final StringProperty text;
  public final BooleanProperty disabled = new SimpleBooleanProperty();
  private final String key;
  private final String icon;
  private final @Nullable KeyCombination shortcut;
  private final Runnable work;

  /**
   * A command whose text is under {@code action.KEY}.
   *
   * @param icon an Ikonli name, or empty; likewise the shortcut
   */
  public Action(String key, String icon, String shortcut, Runnable work) {
    this.key = key;
    this.icon = icon;
    this.shortcut = shortcut.isEmpty() ? null : KeyCombination.valueOf(shortcut);
    this.work = work;
    text = new SimpleStringProperty(Texts.get("action." + key));
  }

  public Action disabledWhen(ObservableValue<Boolean> impossible) {
    disabled.bind(impossible);
    return this;
  }

  public MenuItem item() {
    MenuItem item = plainItem();
    item.setId(key + "-item");
    item.setAccelerator(shortcut);
    return item;
  }

  /** A menu item without the shortcut, which only one menu may have. */
  public MenuItem plainItem() {
    var item = new MenuItem();
    item.setMnemonicParsing(false);
    item.textProperty().bind(text);
    item.disableProperty().bind(disabled);
    item.setOnAction(event -> work.run());
    return item;
  }

  /** A button with only the icon. */
  public Button button() {
    return applyTo(new Button());
  }

  /** A link with the icon and the text. */
  public Hyperlink link() {
    var link = new Hyperlink(text.get(), new FontIcon(icon));
    link.setOnAction(event -> work.run());
    return link;
  }

  public <T extends ButtonBase> T applyTo(T button) {
    button.setId(key);
    button.setGraphic(new FontIcon(icon));
    button.getStyleClass().add("flat");
    button.disableProperty().bind(disabled);
    button.accessibleTextProperty().bind(text);
    button.setOnAction(event -> work.run());
    var tip = new Tooltip();
    tip.textProperty()
        .bind(text.concat(shortcut == null ? "" : "  (" + shortcut.getDisplayText() + ")"));
    button.setTooltip(tip);
    return button;
  }

  /** Its text and shortcut, if it has one. */
  public Optional<Map.Entry<String, String>> listing() {
    return Optional.ofNullable(shortcut)
        .map(keys -> Map.entry(Texts.get("action." + key), keys.getDisplayText()));
  }
}
