package polder.app.ui;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Documents;
import polder.app.ui.internal.document.FileCommands;
import polder.app.ui.internal.document.ProjectOpener;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.shell.Preferences;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.cloud.index.CloudFiles;
import polder.cloud.lod.Camera;
import polder.scenario.file.ProjectFile;
import polder.vector.Import;

/**
 * Creates the parts that outlive a project, and shows a {@link Workbench} for the one that is open.
 */
final class MainWindow {
  private static final double LEAST_WIDTH = 320;

  final Settings settings;
  final Stage stage;
  final Notices notices = new Notices();
  final Documents documents;

  /** Holds the preview of a cloud that is being indexed: over the views, and under the messages. */
  private final StackPane cover = new StackPane();

  private final Jobs jobs = new Jobs(notices);
  private final BorderPane root = new BorderPane();
  private final UiServices ui;
  private final Preferences preferences;
  private final ProjectOpener opener;
  private final FileCommands files;
  private @Nullable Workbench workbench;

  MainWindow(Stage stage, Choosers choosers, Path recoveryFolder) {
    this.stage = stage;
    var scene = new Scene(root);
    ui = new UiServices(jobs, notices, new Dialogs(stage), choosers);
    settings = new Settings(recoveryFolder);
    preferences = new Preferences(settings, scene, ui);
    documents = new Documents(ui, preferences, recoveryFolder, stage::hide);
    opener = new ProjectOpener(ui, documents, preferences, recoveryFolder, cover, this::show);
    files = new FileCommands(ui, documents, opener, preferences, recoveryFolder);
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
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
    preferences.applyTheme();
    stage.setTitle(Texts.get("name"));
    stage
        .getIcons()
        .add(new Image(requireNonNull(MainWindow.class.getResource("icon.png")).toExternalForm()));

    stage.setOnCloseRequest(
        event -> {
          event.consume();
          documents.quit();
        });
    var start = new StackPane(files.welcome(null));
    start.getStyleClass().add("start");
    root.setTop(files.startMenuBar());
    root.setCenter(withMessages(start));
  }

  /**
   * Shows the window and opens something in it.
   *
   * @param paths a project or clouds; none for the demo
   */
  void start(List<Path> paths, boolean indexed) {
    stage.show();
    opener.start(paths, indexed);
  }

  /** Lays the notices and progress cards over a node. */
  private Node withMessages(Node content) {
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
      workbench.importer.importDropped(paths.stream().filter(Import::canRead).toList());
    } else if (!paths.isEmpty()) {
      opener.open(paths);
    }
  }

  private void show(Session session, Optional<Camera> camera) {
    workbench = new Workbench(stage, ui, documents, session, this::withMessages);
    workbench.addCommands(files, preferences);
    stage.getScene().getAccelerators().clear();
    root.setTop(workbench.bars);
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
      workbench.welcome(files);
    }
    camera.ifPresent(workbench.cloud.view::setCamera);
  }
}
