package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;

/** The first things to do, and what was opened before. */
final class Welcome extends VBox {
  private static final int MOST_RECENT = 5;

  /**
   * @param close takes it away; null where there is nothing behind it
   */
  Welcome(List<Action> opening, List<Path> recent, Consumer<Path> open, @Nullable Runnable close) {
    getStyleClass().add("welcome");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    HBox heading = Form.heading("welcome");
    if (close != null) {
      heading.getChildren().add(new Action("closeWelcome", "mdi2c-close", "", close).button());
    }
    getChildren()
        .addAll(
            heading,
            Form.wrapped(Texts.get(close == null ? "welcome" : "welcome.demo"), "text-muted"));
    opening.stream()
        .limit(close == null ? 3 : 2)
        .forEach(action -> getChildren().add(action.link()));

    if (!recent.isEmpty()) {
      getChildren().add(Form.heading("recent").getChildren().get(0));
    }
    for (Path path : recent.subList(0, Math.min(MOST_RECENT, recent.size()))) {
      var link = new Hyperlink(String.valueOf(path.getFileName()));
      link.setMnemonicParsing(false);
      link.setTooltip(new Tooltip(path.toString()));
      link.setOnAction(event -> open.accept(path));
      getChildren().add(link);
    }
  }
}
