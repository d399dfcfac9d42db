package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.shell.Preferences;
import polder.app.work.Recovery;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.scenario.Project;

/** Holds the open project, and saves, replaces and closes it so that no work is lost. */
public final class Documents {
  private record Open(Session session, AutosaveTimer autosave, LinkWatcher links) {}

  private final UiServices ui;
  private final Path recoveryFolder;
  private final ProjectSaver saver;
  private final Runnable closeWindow;
  private CompletableFuture<Void> closing = CompletableFuture.completedFuture(null);
  private @Nullable Open open;

  public Documents(
      UiServices ui, Preferences preferences, Path recoveryFolder, Runnable closeWindow) {
    this.ui = ui;
    this.recoveryFolder = recoveryFolder;
    this.closeWindow = closeWindow;
    saver = new ProjectSaver(ui.jobs(), ui.dialogs(), ui.choosers(), preferences::remember);
  }

  /** The open project as it is now. */
  Optional<Project> project() {
    return Optional.ofNullable(open).map(now -> now.session().project.get());
  }

  /**
   * Closes the open project without asking, and starts a session on another.
   *
   * @param setUp tells the session of its file, before the first autosave
   * @param leftover the recovered work that the session continues, if any
   */
  Session replace(
      Workspace workspace, Consumer<Session> setUp, Recovery.@Nullable Leftover leftover) {
    close();
    var session = new Session(workspace, ui.notices(), ui.jobs());
    setUp.accept(session);
    open =
        new Open(
            session,
            new AutosaveTimer(session, recoveryFolder, leftover),
            new LinkWatcher(session));
    return session;
  }

  /** Continues once there is no unsaved work, or the user has chosen to discard it. */
  void whenSaved(Runnable next) {
    if (open == null || !open.session().unsaved.get()) {
      next.run();
      return;
    }
    Session session = open.session();
    ui.dialogs()
        .ask("unsaved", Texts.get("unsaved.detail", session.name()), "save", "discard")
        .ifPresent(
            answer -> {
              if (answer.equals("save")) {
                // What was edited while the save ran is asked about in turn.
                save(session, false, () -> whenSaved(next));
              } else {
                next.run();
              }
            });
  }

  /**
   * Saves in the background, and asks for a name if the project has no file.
   *
   * @param next follows only if the project was saved
   */
  public void save(Session session, boolean askName, Runnable next) {
    saver.save(session, askName, next);
  }

  public void quit() {
    whenSaved(
        () -> {
          close();
          CompletableFuture<Void> closed = closing;
          ui.jobs()
              .run(
                  Texts.get("job.closing"),
                  progress -> closed.handle((done, failure) -> true).join(),
                  done -> closeWindow.run());
        });
  }

  /** Closes the open project without asking. */
  public void close() {
    if (open != null) {
      open.session().close();
      closing = CompletableFuture.allOf(closing, open.autosave().stop(), open.links().stop());
    }
    open = null;
  }

  /** Completes when the recovery copies of all closed projects have been deleted. */
  public CompletableFuture<Void> closing() {
    return closing;
  }
}
