package polder.app.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.document.Session;
import polder.app.work.Clouds;
import polder.app.work.Pack;
import polder.app.work.Recovery;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.cache.CacheUpkeep;
import polder.app.work.internal.saving.UnsavedImages;
import polder.cloud.Progress;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PointShape;
import polder.cloud.index.IndexCache;
import polder.cloud.index.internal.CacheUse;
import polder.cloud.las.WebFile;
import polder.cloud.lod.Camera;
import polder.gl.Scan;
import polder.scenario.Project;
import polder.scenario.file.Journal;
import polder.scenario.file.ProjectFile;

/** Opens, saves and closes projects, so that no work is lost on the way. */
final class Documents {

  private final MainWindow window;
  private final Path recoveryFolder;
  private final Saver saver;
  private CompletableFuture<Void> closing = CompletableFuture.completedFuture(null);
  private @Nullable Session session;
  private @Nullable Caretaker caretaker;
  private int loading;

  Documents(MainWindow window, Path recoveryFolder) {
    this.window = window;
    this.recoveryFolder = recoveryFolder;
    saver = new Saver(window.jobs, window.dialogs, window.choosers, window::remember);
  }

  /** Offers what a crash left behind; else opens the paths, or the demo if there are none. */
  void start(List<Path> paths, boolean indexed) {
    Runnable usual =
        paths.isEmpty() ? this::openDemo : indexed ? () -> open(paths) : () -> openUnindexed(paths);
    window.jobs.run(
        Texts.get("job.opening"),
        progress -> Recovery.leftovers(recoveryFolder),
        leftovers -> {
          for (Recovery.Leftover leftover : leftovers) {
            String name =
                leftover.origin() == null
                    ? Texts.get("recover.unnamed")
                    : String.valueOf(leftover.origin().getFileName());
            String answer =
                window
                    .dialogs
                    .ask(
                        "recover",
                        Texts.get("recover.detail", name, Date.from(leftover.time())),
                        "recover",
                        "discard")
                    .orElse("");
            if (answer.equals("recover")) {
              openProject(leftover.copy(), leftover);
              return;
            }
            if (answer.equals("discard")) {
              window.jobs.run(
                  Texts.get("job.opening"),
                  progress -> {
                    leftover.discard();
                    return leftover;
                  },
                  discarded -> {});
            }
          }
          usual.run();
        },
        usual);
  }

  void openDemo() {
    whenSafe(
        () ->
            load(
                "job.demo",
                (progress, early) ->
                    Workspace.open(
                        Workspace.demo(progress.part(0, 0.5)), progress.part(0.5, 1), early),
                opened -> {},
                null));
  }

  /** A project, or files and folders of points. */
  void open(List<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    if (Pack.isPack(paths.get(0))) {
      window.jobs.run(
          Texts.get("job.unpacking"),
          progress -> Pack.unpack(paths.get(0), null, progress),
          project -> {
            window.notices.say(Texts.get("unpacked", requireNonNull(project.getParent())));
            open(List.of(project));
          });
      return;
    }
    whenSafe(
        () ->
            paths.stream()
                .filter(ProjectFile::isProject)
                .findFirst()
                .ifPresentOrElse(
                    file -> openProject(file, null),
                    () ->
                        load(
                            "job.indexing",
                            (progress, early) -> Workspace.create(paths, "", progress, early),
                            opened -> {},
                            null)));
  }

  void openUnindexed(List<Path> paths) {
    if (!paths.isEmpty()) {
      whenSafe(
          () ->
              load(
                  "job.reading",
                  (progress, early) ->
                      Workspace.unindexed(
                          paths,
                          new LoosePoints.Request("", PointShape.USUAL_RADIUS, true),
                          progress),
                  opened -> {
                    if (ProjectFile.isProject(paths.get(0))) {
                      opened.file.set(paths.get(0).toAbsolutePath());
                      opened.onDisk.set(opened.workspace.project());
                    }
                  },
                  null));
    }
  }

  /**
   * A project or recovered work, before its clouds are opened.
   *
   * @param onDisk see {@link Session#onDisk}
   */
  private record Read(Project project, @Nullable Project onDisk, List<Path> missing) {
    static Read from(Path file, Recovery.@Nullable Leftover leftover) throws IOException {
      Project kept = ProjectFile.read(file);
      if (leftover == null) {
        return new Read(kept, kept, Workspace.missingClouds(kept));
      }
      Project project =
          UnsavedImages.rescued(
              leftover.origin() == null ? kept : Journal.replay(kept, leftover.origin()));
      return new Read(project, leftover.base().orElse(null), Workspace.missingClouds(project));
    }
  }

  private void openProject(Path file, Recovery.@Nullable Leftover leftover) {
    window.jobs.run(
        Texts.get("job.opening"),
        progress -> Read.from(file, leftover),
        read ->
            located(read.project(), read.missing())
                .ifPresent(
                    project ->
                        load(
                            "job.indexing",
                            (progress, early) -> Workspace.open(project, progress, early),
                            opened -> {
                              opened.file.set(
                                  leftover == null ? file.toAbsolutePath() : leftover.origin());
                              opened.onDisk.set(read.onDisk());
                              opened.saved.set(leftover == null ? read.project() : null);
                            },
                            leftover)));
  }

  /** The project with its moved clouds found again, or empty if the user gives up. */
  private Optional<Project> located(Project project, List<Path> missing) {
    if (missing.isEmpty()) {
      return Optional.of(project);
    }
    List<Path> found =
        window
            .dialogs
            .ask(
                "locate",
                Texts.get("locate.detail", missing.get(0), missing.size()),
                "folder",
                "files")
            .map(
                answer ->
                    answer.equals("folder")
                        ? window.choosers.folder().stream().toList()
                        : window.choosers.open("files.cloud"))
            .orElse(List.of());
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            project.withClouds(
                Stream.concat(
                        project.clouds().stream().filter(cloud -> !missing.contains(cloud)),
                        found.stream())
                    .toList()));
  }

  /** Opens a workspace, and may hand over a scan to look at in the meantime. */
  private interface Opening {
    Workspace run(Progress progress, Consumer<Scan> early) throws IOException;
  }

  void openAddress() {
    window
        .dialogs
        .askText("address", "https://")
        .ifPresent(
            address -> {
              if (WebFile.isAddress(address)) {
                window.jobs.run(
                    Texts.get("job.opening"),
                    progress -> List.of(Clouds.shortcutTo(address)),
                    this::open);
              } else {
                window.notices.warn(Texts.get("address.wrong", address));
              }
            });
  }

  private void load(
      String titleKey,
      Opening work,
      Consumer<Session> setUp,
      Recovery.@Nullable Leftover leftover) {
    var preview = new EarlyView(window.cover);
    Project before = session == null ? null : session.project.get();
    long usesBefore = CacheUse.of(IndexCache.folder()).uses();
    loading++;
    window.jobs.run(
        Texts.get(titleKey),
        progress -> work.run(progress, scan -> Platform.runLater(() -> preview.show(scan))),
        opened -> {
          loading--;
          Optional<Camera> looking = preview.close();
          Runnable replace =
              () -> {
                close();
                var next = new Session(opened, window.notices, window.jobs);
                setUp.accept(next);
                session = next;
                caretaker = new Caretaker(next, recoveryFolder, leftover);
                List<Path> clouds = opened.project().clouds();
                Optional.ofNullable(next.file.get())
                    .or(
                        () ->
                            Optional.of(clouds.get(0))
                                .filter(
                                    only ->
                                        clouds.size() == 1
                                            && !opened.isGenerated()
                                            && opened.loose() == null))
                    .ifPresent(window::remember);
                window.show(next);
                looking.ifPresent(
                    camera -> window.workbench().orElseThrow().cloud.view.setCamera(camera));
                opened.notes().forEach(window.notices::say);
                tidyCache(usesBefore);
              };
          // The open project stays editable while another is indexed.
          if (session != null && !session.project.get().equals(before)) {
            whenSafe(replace);
          } else {
            replace.run();
          }
        },
        () -> {
          loading--;
          preview.close();
        });
  }

  /**
   * Lets go of what earlier projects used in the cache, and cuts that back to its limit.
   *
   * @param usesBefore {@link CacheUse#uses} before the project on show was opened
   */
  private void tidyCache(long usesBefore) {
    // Other work, such as an export, may still be reading the files of an earlier project.
    boolean idle = loading == 0 && window.jobs.getChildren().isEmpty();
    window.jobs.run(
        Texts.get("job.measuring"),
        progress -> {
          CacheUse.of(IndexCache.folder()).releaseUnusedSince(idle ? usesBefore : 0);
          CacheUpkeep.run(
              recoveryFolder, text -> Platform.runLater(() -> window.notices.warn(text)));
          return idle;
        },
        done -> {});
  }

  void showCache() {
    new CacheDialog(window.jobs, window.dialogs, window.notices, recoveryFolder).show();
  }

  /** Goes on once there is no unsaved work, or the user has let it go. */
  private void whenSafe(Runnable next) {
    if (session == null || !session.unsaved.get()) {
      next.run();
      return;
    }
    Session open = session;
    window
        .dialogs
        .ask("unsaved", Texts.get("unsaved.detail", open.name()), "save", "discard")
        .ifPresent(
            answer -> {
              if (answer.equals("save")) {
                // What was edited while the save ran is asked about in turn.
                save(open, false, () -> whenSafe(next));
              } else {
                next.run();
              }
            });
  }

  /**
   * @param next follows only if the project was saved
   */
  void save(Session open, boolean askName, Runnable next) {
    saver.save(open, askName, next);
  }

  void quit() {
    whenSafe(
        () -> {
          close();
          CompletableFuture<Void> closed = closing;
          window.jobs.run(
              Texts.get("job.closing"),
              progress -> closed.handle((done, failure) -> true).join(),
              done -> window.stage.hide());
        });
  }

  void close() {
    if (session != null) {
      session.close();
    }
    if (caretaker != null) {
      closing = CompletableFuture.allOf(closing, caretaker.stop());
    }
    session = null;
    caretaker = null;
  }

  /** Ends when the copies of all closed projects are gone. */
  CompletableFuture<Void> closing() {
    return closing;
  }
}
