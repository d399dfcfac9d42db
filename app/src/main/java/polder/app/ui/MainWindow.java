package polder.app.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Choosers;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Jobs;
import polder.app.ui.internal.controls.Notices;
import polder.app.ui.internal.document.Session;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.cloud.index.CloudFiles;
import polder.scenario.file.ProjectFile;
import polder.styles.StyleSheets;
import polder.vector.Import;

/** The window: the menus, and the workbench of whichever project is open. */
final class MainWindow {
  private static final double LEAST_WIDTH = 320;

  static final List<String> THEMES = List.of("light", "dark", "projector");

  final Settings settings;
  final Stage stage;
  final Dialogs dialogs;
  final Choosers choosers;
  final Notices notices = new Notices();
  final Jobs jobs = new Jobs(notices);
  final Documents documents;

  /** Lies over the views, and under the messages. */
  final StackPane cover = new StackPane();

  private final BorderPane root = new BorderPane();
  private @Nullable Workbench workbench;

  MainWindow(Stage stage, Choosers choosers, Path recoveryFolder) {
    this.stage = stage;
    this.choosers = choosers;
    dialogs = new Dialogs(stage);
    documents = new Documents(this, recoveryFolder);
    settings = new Settings(recoveryFolder);
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    var scene = new Scene(root);
    Runnable size =
        () -> {
          stage.setWidth(Math.min(1600, screen.getWidth()));
          stage.setHeight(Math.min(1000, screen.getHeight()));
          stage.setX(screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
          stage.setY(screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        };
    size.run();
    // Under some window managers, GTK drops the first size and falls back to its own tiny one.
    stage
        .widthProperty()
        .addListener(
            (value, before, now) -> {
              if (now.doubleValue() < LEAST_WIDTH) {
                Platform.runLater(size);
              }
            });

    scene.setOnDragOver(
        event ->
            event.acceptTransferModes(
                event.getDragboard().hasFiles()
                    ? new TransferMode[] {TransferMode.COPY}
                    : TransferMode.NONE));
    scene.setOnDragDropped(
        event -> {
          List<Path> dropped = event.getDragboard().getFiles().stream().map(File::toPath).toList();
          event.setDropCompleted(true);
          Platform.runLater(() -> drop(dropped)); // a question must not hold up the drag
        });
    stage.setScene(scene);
    applyTheme();
    stage.setTitle(Texts.get("name"));
    stage
        .getIcons()
        .add(new Image(requireNonNull(MainWindow.class.getResource("icon.png")).toExternalForm()));

    stage.setOnCloseRequest(
        event -> {
          event.consume();
          documents.quit();
        });
    var start = new StackPane(new Welcome(this, null));
    start.getStyleClass().add("start");
    root.setTop(FileMenu.bare(this));
    root.setCenter(withMessages(start));
  }

  void applyTheme() {
    String theme = settings.get("theme", THEMES);
    Application.setUserAgentStylesheet(
        (theme.equals("dark") ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    stage.getScene().getStylesheets().setAll(StyleSheets.theme(theme));
  }

  void saveSettings() {
    jobs.run(
        Texts.get("job.saving"),
        progress -> {
          settings.save();
          return settings;
        },
        saved -> {});
  }

  void remember(Path opened) {
    settings.remember(opened);
    saveSettings();
  }

  /**
   * @param paths a project or clouds; none for the demo
   */
  void start(List<Path> paths, boolean indexed) {
    stage.show();
    documents.start(paths, indexed);
  }

  /** Lays the notices and progress cards over a node. */
  Node withMessages(Node content) {
    StackPane.setAlignment(notices, Pos.TOP_CENTER);
    StackPane.setAlignment(jobs, Pos.BOTTOM_CENTER);
    cover.setPickOnBounds(false);
    return new StackPane(content, cover, jobs, notices);
  }

  Optional<Workbench> workbench() {
    return Optional.ofNullable(workbench);
  }

  /** Shapes and pictures are imported into the open project; all else is opened. */
  void drop(List<Path> paths) {
    if (workbench != null
        && paths.stream().anyMatch(Import::canRead)
        && paths.stream()
            .noneMatch(path -> CloudFiles.isTile(path) || ProjectFile.isProject(path))) {
      workbench.transfers.importDropped(paths.stream().filter(Import::canRead).toList());
    } else if (!paths.isEmpty()) {
      documents.open(paths);
    }
  }

  void show(Session session) {
    workbench = new Workbench(this, session);
    stage.getScene().getAccelerators().clear();
    root.setTop(workbench.menus.bars());
    root.setCenter(workbench.content);
    root.setBottom(workbench.status);
    stage
        .titleProperty()
        .bind(
            Bindings.createStringBinding(
                () -> Texts.get(session.unsaved.get() ? "title.unsaved" : "title", session.name()),
                session.unsaved,
                session.file));
    workbench.map.requestFocus();
    if (session.workspace.isGenerated() && session.file.get() == null && !session.unsaved.get()) {
      workbench.welcome();
    }
  }
}
