package polder.app.ui.internal.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import polder.app.ui.internal.controls.Action;
import polder.app.work.Texts;

/** The list of what the mouse and the keys do. */
final class ShortcutSheet {
  private ShortcutSheet() {}

  static Node of(List<Action> actions) {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    Stream.of("orbit", "pan", "zoom", "goTo", "keys", "corner", "noSnap", "step")
        .forEach(
            key ->
                rows.add(Map.entry(Texts.get("mouse." + key), Texts.get("mouse." + key + ".how"))));
    actions.forEach(action -> action.listing().ifPresent(rows::add));
    var table = new GridPane(18, 5);
    int half = (rows.size() + 1) / 2;
    for (int i = 0; i < rows.size(); i++) {
      var keys = new Label(rows.get(i).getValue());
      keys.getStyleClass().add("text-muted");
      table.addRow(i % half, new Label(rows.get(i).getKey()), keys);
    }
    return table;
  }
}
