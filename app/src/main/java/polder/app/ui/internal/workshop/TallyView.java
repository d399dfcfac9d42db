package polder.app.ui.internal.workshop;

import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.Poll;

/** The latest vote, as a bar for each option. */
final class TallyView extends VBox {
  private @Nullable Poll shown;

  TallyView() {
    super(4);
    getStyleClass().add("tally");
    managedProperty().bind(visibleProperty());
    setVisible(false);
  }

  void show(@Nullable Poll poll) {
    setVisible(poll != null);
    if (poll == null || poll.equals(shown)) {
      return;
    }
    shown = poll;
    getChildren().setAll(Form.wrapped(poll.question(), "heading"));
    for (int option = 0; option < poll.options().size(); option++) {
      var name = new Label(poll.options().get(option));
      name.setMaxWidth(Double.MAX_VALUE);
      HBox.setHgrow(name, Priority.ALWAYS);
      var count = new Label(Texts.get("number.whole", poll.votesFor(option)));
      count.setMinWidth(USE_PREF_SIZE);
      var bar = new ProgressBar(poll.votesFor(option) / Math.max(1.0, poll.ballots().size()));
      bar.setMaxWidth(Double.MAX_VALUE);
      getChildren().addAll(new HBox(14, name, count), bar);
    }
  }
}
