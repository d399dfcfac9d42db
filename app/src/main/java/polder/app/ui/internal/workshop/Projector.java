package polder.app.ui.internal.workshop;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.event.EventHandler;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.StageStyle;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.views.CloudPane;
import polder.app.ui.internal.water.LiveFlood;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.scenario.Scenario;
import polder.scenario.Viewpoint;
import polder.styles.StyleSheets;

/**
 * Takes the 3D view to a screen of its own, and steps through viewpoints and scenarios. The rest of
 * the window stays where it is.
 */
public final class Projector {
  private static final double FLIGHT_MILLIS = 1600;

  /** The font size is the screen's height divided by this. */
  private static final double LINES = 40;

  /** Null unless it is on. */
  public final ObjectProperty<@Nullable Stage> stage = new SimpleObjectProperty<>();

  private final Stage owner;
  private final Dialogs dialogs;
  private final CloudPane cloud;
  private final LiveFlood liveFlood;
  private final Runnable showViews;
  private final Session session;
  private final Captions captions;
  private final Region blank = new Region();
  private int viewpoint;

  /**
   * Starts switched off.
   *
   * @param owner the main window, which passes on the keys of a presentation remote
   * @param showViews brings the 3D view back if something has taken its place
   */
  public Projector(
      Stage owner,
      Dialogs dialogs,
      Session session,
      CloudPane cloud,
      LiveFlood liveFlood,
      WorkshopHost host,
      Runnable showViews) {
    this.owner = owner;
    this.dialogs = dialogs;
    this.session = session;
    this.cloud = cloud;
    this.liveFlood = liveFlood;
    this.showViews = showViews;
    captions = new Captions(session, liveFlood, host);
    blank.getStyleClass().add("blank");
    // A presentation remote sends its keys to whichever window has the focus.
    EventHandler<KeyEvent> clicker =
        event -> {
          if (stage.get() != null
              && (event.getCode() == KeyCode.PAGE_DOWN || event.getCode() == KeyCode.PAGE_UP)) {
            press(event);
          }
        };
    owner.addEventFilter(KeyEvent.KEY_PRESSED, clicker);
    session.whenClosed(
        () -> {
          owner.removeEventFilter(KeyEvent.KEY_PRESSED, clicker);
          stop();
        });
  }

  /**
   * Asks which display, if there are several; the first offered is one that the window is not on.
   */
  void toggle() {
    if (stage.get() != null) {
      stop();
      return;
    }
    List<Screen> all = List.copyOf(Screen.getScreens());
    List<Screen> own =
        Screen.getScreensForRectangle(
            owner.getX() + owner.getWidth() / 2, owner.getY() + owner.getHeight() / 2, 1, 1);
    var choice =
        new ComboBox<>(
            FXCollections.observableArrayList(
                all.stream().sorted(Comparator.comparing(own::contains)).toList()));
    choice.setConverter(
        Form.naming(
            screen ->
                Texts.get(
                    "present.display",
                    all.indexOf(screen) + 1,
                    screen.getBounds().getWidth(),
                    screen.getBounds().getHeight(),
                    own.contains(screen) ? 1 : 0)));
    choice.getSelectionModel().selectFirst();
    if (all.size() == 1 || dialogs.ask("present", new VBox(choice), "ok").isPresent()) {
      start(choice.getValue().getBounds());
    }
  }

  private void start(Rectangle2D bounds) {
    showViews.run();
    var screen = new Stage(StageStyle.UNDECORATED);
    stage.set(screen);
    blank.setVisible(false);
    var root = new StackPane(cloud, captions, blank);
    root.getStyleClass().add("presenting");
    root.setStyle("-fx-font-size: " + Math.round(bounds.getHeight() / LINES) + "px");
    cloud.setScale(bounds.getHeight() / LINES / 15);
    var scene = new Scene(root, bounds.getWidth(), bounds.getHeight());
    scene.getStylesheets().add(StyleSheets.theme("projector"));
    screen.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
    screen.setScene(scene);
    screen.setTitle(Texts.get("action.present"));
    screen.setX(bounds.getMinX());
    screen.setY(bounds.getMinY());
    screen.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
    screen.setOnHidden(
        event -> {
          root.getChildren().clear();
          cloud.setScale(1);
          stage.set(null);
        });
    screen.show();
    screen.setFullScreen(true);
    cloud.view.requestFocus();
  }

  private void stop() {
    Optional.ofNullable(stage.get()).ifPresent(Stage::hide);
  }

  private void press(KeyEvent event) {
    switch (event.isShiftDown() || event.isShortcutDown() ? KeyCode.UNDEFINED : event.getCode()) {
      case RIGHT, PAGE_DOWN, SPACE -> step(1);
      case LEFT, PAGE_UP -> step(-1);
      case DOWN -> switchScenario(1);
      case UP -> switchScenario(-1);
      case W -> liveFlood.shown.set(!liveFlood.shown.get() && liveFlood.event().isPresent());
      case B, PERIOD -> blank.setVisible(!blank.isVisible());
      case ESCAPE -> stop();
      default -> {
        return;
      }
    }
    event.consume();
  }

  /** To the next viewpoint and, after the last, to the first in the next scenario. */
  private void step(int by) {
    List<Viewpoint> points = session.history.project().viewpoints();
    viewpoint += by;
    if (viewpoint < 0 || viewpoint >= points.size()) {
      viewpoint = by > 0 ? 0 : Math.max(0, points.size() - 1);
      switchScenario(by);
    }
    if (!points.isEmpty()) {
      cloud.view.flyTo(Workspace.cameraAt(points.get(viewpoint)), FLIGHT_MILLIS);
    }
  }

  private void switchScenario(int by) {
    session.edit(
        "edit.switchScenario",
        project -> {
          List<String> names = project.scenarios().stream().map(Scenario::name).toList();
          return project.showing(
              names.get(Math.floorMod(names.indexOf(project.current()) + by, names.size())));
        });
  }
}
