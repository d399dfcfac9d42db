package polder.app.ui.internal.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Jobs;
import polder.app.work.Problems;
import polder.app.work.Recovery;
import polder.app.work.internal.recovery.Autosave;

/** Brings the recovery copy of a session's unsaved work up to date every second. */
final class AutosaveTimer {
  private static final int SECONDS = 1;
  private static final String SUBJECT = "autosave";

  private final Session session;
  private final Autosave autosave;
  private final ScheduledExecutorService thread = Jobs.thread("autosave");
  private final ScheduledFuture<?> timer;
  private volatile Autosave.State state;

  /**
   * Starts at once.
   *
   * @param leftover the recovered work that this session continues; it is deleted once there is a
   *     new copy
   */
  AutosaveTimer(Session session, Path folder, Recovery.@Nullable Leftover leftover) {
    this.session = session;
    autosave =
        new Autosave(
            folder,
            leftover,
            text -> Platform.runLater(() -> session.notices.warn(SUBJECT, text)),
            text -> Platform.runLater(() -> session.notices.resolve(SUBJECT, text)));
    state = stateOf(session);
    Stream.of(session.project, session.saved, session.onDisk, session.file)
        .forEach(input -> input.addListener((value, before, now) -> state = stateOf(session)));
    timer = thread.scheduleWithFixedDelay(() -> autosave.keep(state), 0, SECONDS, TimeUnit.SECONDS);
  }

  private static Autosave.State stateOf(Session session) {
    return new Autosave.State(
        session.unsaved.get() ? session.project.get() : null,
        session.file.get(),
        session.onDisk.get());
  }

  /**
   * Deletes the copy, as the work has been saved or knowingly discarded. The future completes when
   * it is gone.
   */
  CompletableFuture<Void> stop() {
    timer.cancel(false);
    session.notices.withdraw(SUBJECT);
    CompletableFuture<Void> deleted = CompletableFuture.runAsync(this::deleteCopy, thread);
    thread.shutdown();
    return deleted;
  }

  private void deleteCopy() {
    try {
      autosave.drop();
    } catch (IOException | RuntimeException e) {
      Platform.runLater(() -> session.notices.warn(Problems.describe(e)));
    }
  }
}
