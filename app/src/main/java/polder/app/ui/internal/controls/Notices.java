package polder.app.ui.internal.controls;

import javafx.animation.PauseTransition;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;

/** Messages at the top of the views. News fades; a problem stays until it is dismissed. */
public final class Notices extends VBox {
  private static final int MOST = 4;
  private static final javafx.util.Duration READING_TIME = javafx.util.Duration.seconds(9);

  public Notices() {
    getStyleClass().add("notices");
    setPickOnBounds(false);
    setMaxSize(620, USE_PREF_SIZE);
  }

  public void say(String text) {
    Node notice = add(text, "mdi2i-information-outline", "news");
    var pause = new PauseTransition(READING_TIME);
    pause.setOnFinished(event -> getChildren().remove(notice));
    pause.play();
  }

  public void warn(String text) {
    add(text, "mdi2a-alert-circle-outline", "problem");
  }

  /** Shows a problem in place of the last one on that subject. */
  public void warn(String subject, String text) {
    withdraw(subject);
    add(text, "mdi2a-alert-circle-outline", "problem").setId(subject);
  }

  /** Replaces the problem on a subject with the news that it is over. */
  public void resolve(String subject, String text) {
    withdraw(subject);
    say(text);
  }

  public void withdraw(String subject) {
    getChildren().removeIf(notice -> subject.equals(notice.getId()));
  }

  private Node add(String text, String icon, String style) {
    getChildren().removeIf(earlier -> text.equals(earlier.getUserData()));
    if (getChildren().size() == MOST) {
      getChildren()
          .remove(
              getChildren().stream()
                  .filter(earlier -> earlier.getStyleClass().contains("news"))
                  .findFirst()
                  .orElse(getChildren().get(0)));
    }
    var label = new Label(text, new FontIcon(icon));
    label.setWrapText(true);
    label.setMaxWidth(Double.MAX_VALUE);
    label.setMinHeight(USE_PREF_SIZE);
    HBox.setHgrow(label, Priority.ALWAYS);
    var notice = new HBox(label);
    notice
        .getChildren()
        .add(new Action("dismiss", "mdi2c-close", "", () -> getChildren().remove(notice)).button());
    notice.setUserData(text);
    notice.getStyleClass().addAll("notice", style);
    getChildren().add(notice);
    return notice;
  }
}
