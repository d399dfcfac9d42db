package polder.app.ui.internal.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.shell.Preferences;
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
import polder.cloud.index.internal.cache.CacheUse;
import polder.cloud.las.WebFile;
import polder.cloud.lod.Camera;
import polder.gl.Scan;
import polder.scenario.Project;
import polder.scenario.file.Journal;
import polder.scenario.file.ProjectFile;

/** Opens projects, packs and clouds in the background, and recovers work after a crash. */
public final class ProjectOpener {
  private final UiServices ui;
  private final Documents documents;
  private final Preferences preferences;
  private final Path recoveryFolder;
  private final Pane previewHolder;
  private final BiConsumer<Session, Optional<Camera>> show;
  private int loading;

  /**
   * Opens nothing until it is asked to.
   *
   * @param previewHolder where a cloud is shown while it is being indexed
   * @param show receives each project that opens, with the preview's camera if the user moved it
   */
  public ProjectOpener(
      UiServices ui,
      Documents documents,
      Preferences preferences,
      Path recoveryFolder,
      Pane previewHolder,
      BiConsumer<Session, Optional<Camera>> show) {
    this.ui = ui;
    this.documents = documents;
    this.preferences = preferences;
    this.recoveryFolder = recoveryFolder;
    this.previewHolder = previewHolder;
    this.show = show;
  }

  /**
   * Offers to recover the work that a crash left behind; else opens the paths, or the demo if there
   * are none.
   */
  public void start(List<Path> paths, boolean indexed) {
    Runnable otherwise =
        paths.isEmpty() ? this::openDemo : indexed ? () -> open(paths) : () -> openUnindexed(paths);
    ui.jobs()
        .run(
            Texts.get("job.opening"),
            progress -> Recovery.leftovers(recoveryFolder),
            leftovers -> {
              for (Recovery.Leftover leftover : leftovers) {
                String name =
                    leftover.origin() == null
                        ? Texts.get("recover.unnamed")
                        : String.valueOf(leftover.origin().getFileName());
                String answer =
                    ui.dialogs()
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
                  ui.jobs()
                      .run(
                          Texts.get("job.opening"),
                          progress -> {
                            leftover.discard();
                            return leftover;
                          },
                          discarded -> {});
                }
              }
              otherwise.run();
            },
            otherwise);
  }

  void openDemo() {
    documents.whenSaved(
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
  public void open(List<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    if (Pack.isPack(paths.get(0))) {
      ui.jobs()
          .run(
              Texts.get("job.unpacking"),
              progress -> Pack.unpack(paths.get(0), null, progress),
              project -> {
                ui.notices().say(Texts.get("unpacked", requireNonNull(project.getParent())));
                open(List.of(project));
              });
      return;
    }
    documents.whenSaved(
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
      documents.whenSaved(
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
  private record Stored(Project project, @Nullable Project onDisk, List<Path> missing) {
    static Stored from(Path file, Recovery.@Nullable Leftover leftover) throws IOException {
      Project kept = ProjectFile.read(file);
      if (leftover == null) {
        return new Stored(kept, kept, Workspace.missingClouds(kept));
      }
      Project project =
          UnsavedImages.rescued(
              leftover.origin() == null ? kept : Journal.replay(kept, leftover.origin()));
      return new Stored(project, leftover.base().orElse(null), Workspace.missingClouds(project));
    }
  }

  private void openProject(Path file, Recovery.@Nullable Leftover leftover) {
    ui.jobs()
        .run(
            Texts.get("job.opening"),
            progress -> Stored.from(file, leftover),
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
        ui.dialogs()
            .ask(
                "locate",
                Texts.get("locate.detail", missing.get(0), missing.size()),
                "folder",
                "files")
            .map(
                answer ->
                    answer.equals("folder")
                        ? ui.choosers().folder().stream().toList()
                        : ui.choosers().open("files.cloud"))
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
    ui.dialogs()
        .askText("address", "https://")
        .ifPresent(
            address -> {
              if (WebFile.isAddress(address)) {
                ui.jobs()
                    .run(
                        Texts.get("job.opening"),
                        progress -> List.of(Clouds.shortcutTo(address)),
                        this::open);
              } else {
                ui.notices().warn(Texts.get("address.wrong", address));
              }
            });
  }

  private void load(
      String titleKey,
      Opening work,
      Consumer<Session> setUp,
      Recovery.@Nullable Leftover leftover) {
    var preview = new IndexingPreview(previewHolder);
    Optional<Project> before = documents.project();
    long usesBefore = CacheUse.of(IndexCache.folder()).uses();
    loading++;
    ui.jobs()
        .run(
            Texts.get(titleKey),
            progress -> work.run(progress, scan -> Platform.runLater(() -> preview.show(scan))),
            opened -> {
              loading--;
              Optional<Camera> camera = preview.close();
              Runnable replace =
                  () -> {
                    Session next = documents.replace(opened, setUp, leftover);
                    recentEntry(next).ifPresent(preferences::remember);
                    show.accept(next, camera);
                    opened.notes().forEach(ui.notices()::say);
                    trimCache(usesBefore);
                  };
              // The open project stays editable while another is indexed.
              if (documents.project().equals(before)) {
                replace.run();
              } else {
                documents.whenSaved(replace);
              }
            },
            () -> {
              loading--;
              preview.close();
            });
  }

  /** The one file that would open a session again: its project, or its only indexed cloud. */
  private static Optional<Path> recentEntry(Session session) {
    Workspace opened = session.workspace;
    List<Path> clouds = opened.project().clouds();
    return Optional.ofNullable(session.file.get())
        .or(
            () ->
                Optional.of(clouds.get(0))
                    .filter(
                        only ->
                            clouds.size() == 1 && !opened.isGenerated() && opened.loose() == null));
  }

  /**
   * Releases the cache entries of earlier projects, and shrinks the cache to its limit.
   *
   * @param usesBefore {@link CacheUse#uses} before the project on show was opened
   */
  private void trimCache(long usesBefore) {
    // Other work, such as an export, may still be reading the files of an earlier project.
    boolean idle = loading == 0 && ui.jobs().getChildren().isEmpty();
    ui.jobs()
        .run(
            Texts.get("job.measuring"),
            progress -> {
              CacheUse.of(IndexCache.folder()).releaseUnusedSince(idle ? usesBefore : 0);
              CacheUpkeep.run(
                  recoveryFolder, text -> Platform.runLater(() -> ui.notices().warn(text)));
              return idle;
            },
            done -> {});
  }
}
