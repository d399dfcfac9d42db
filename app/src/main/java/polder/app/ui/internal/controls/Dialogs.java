package polder.app.ui.internal.controls;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import polder.app.work.Texts;

/** Modal dialogs, for the few questions that must be answered before anything else happens. */
public final class Dialogs {
  private final Window owner;

  public Dialogs(Window owner) {
    this.owner = owner;
  }

  private Dialog<ButtonType> dialog(String key) {
    var dialog = new Dialog<ButtonType>();
    dialog.initOwner(owner);
    dialog.setTitle(Texts.get("name"));
    dialog.setHeaderText(Texts.get(key + ".title"));
    dialog.getDialogPane().getStylesheets().setAll(owner.getScene().getStylesheets());
    dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
    return dialog;
  }

  private static Optional<String> show(
      Dialog<ButtonType> dialog, boolean cancellable, String... answers) {
    Map<ButtonType, String> keys = new LinkedHashMap<>();
    for (String answer : answers) {
      keys.put(
          new ButtonType(
              Texts.get("answer." + answer),
              keys.isEmpty() ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.LEFT),
          answer);
    }
    dialog.getDialogPane().getButtonTypes().setAll(keys.keySet());
    if (cancellable) {
      dialog
          .getDialogPane()
          .getButtonTypes()
          .add(new ButtonType(Texts.get("answer.cancel"), ButtonBar.ButtonData.CANCEL_CLOSE));
    }
    keys.forEach(
        (button, answer) -> dialog.getDialogPane().lookupButton(button).setId("answer-" + answer));
    return dialog.showAndWait().map(keys::get);
  }

  public static Label paragraph(String text) {
    var label = new Label(text);
    label.setWrapText(true);
    label.setPrefWidth(460);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Returns the key of the answer, the first being the default; empty for Cancel. */
  public Optional<String> ask(String key, String detail, String... answers) {
    return ask(key, paragraph(detail), answers);
  }

  public Optional<String> ask(String key, Node content, String... answers) {
    Dialog<ButtonType> dialog = dialog(key);
    dialog.getDialogPane().setContent(content);
    dialog.setOnShown(
        event ->
            Platform.runLater(
                () ->
                    Optional.ofNullable(content.lookup(".text-field"))
                        .ifPresent(Node::requestFocus)));
    return show(dialog, true, answers);
  }

  public void tell(String key, Node content) {
    Dialog<ButtonType> dialog = dialog(key);
    dialog.getDialogPane().setContent(content);
    show(dialog, false, "close");
  }

  /** Empty if cancelled or left blank. */
  public Optional<String> askText(String key, String suggestion) {
    var field = new TextField(suggestion);
    field.setPrefColumnCount(26);
    return ask(key, new VBox(field), "ok")
        .map(answer -> field.getText().strip())
        .filter(text -> !text.isEmpty());
  }
}
