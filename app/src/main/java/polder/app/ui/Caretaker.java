package polder.app.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Jobs;
import polder.app.ui.internal.document.Session;
import polder.app.work.Links;
import polder.app.work.Problems;
import polder.app.work.Recovery;
import polder.app.work.Texts;
import polder.app.work.internal.recovery.Autosave;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.vector.Import;

/**
 * Works in the background for a session: keeps a copy of unsaved work, and reloads linked files
 * when they change.
 */
final class Caretaker {
  private static final int SECONDS = 1;

  private static final String AUTOSAVE = "autosave";

  private record State(Autosave.State work, Set<Layer.Link> links) {}

  private final Session session;
  private final Autosave autosave;
  private final ScheduledExecutorService thread = Jobs.thread("caretaker");
  private final Map<Layer.Link, FileTime> seen = new HashMap<>();
  private final Map<Layer.Link, FileTime> loaded = new HashMap<>();

  /** For each link, when it was first heard of: a change to its file after that is news. */
  private final Map<Layer.Link, Instant> since = new ConcurrentHashMap<>();

  private final ScheduledFuture<?> rounds;
  private volatile State state = new State(new Autosave.State(null, null, null), Set.of());
  private boolean firstRound = true;

  /**
   * @param leftover the crashed work that this session goes on with; it is dropped once there is a
   *     new copy
   */
  Caretaker(Session session, Path folder, Recovery.@Nullable Leftover leftover) {
    this.session = session;
    autosave =
        new Autosave(
            folder,
            leftover,
            text -> Platform.runLater(() -> session.notices.warn(AUTOSAVE, text)),
            text -> Platform.runLater(() -> session.notices.settle(AUTOSAVE, text)));
    Runnable note =
        () -> {
          Set<Layer.Link> links = Links.in(session.project.get());
          links.forEach(link -> since.putIfAbsent(link, Instant.now()));
          state =
              new State(
                  new Autosave.State(
                      session.unsaved.get() ? session.project.get() : null,
                      session.file.get(),
                      session.onDisk.get()),
                  links);
        };
    Stream.of(session.project, session.saved, session.onDisk, session.file)
        .forEach(input -> input.addListener((value, before, now) -> note.run()));
    note.run();
    rounds =
        thread.scheduleWithFixedDelay(
            () -> {
              autosave.keep(state.work());
              state.links().forEach(link -> attempt(() -> follow(link)));
              firstRound = false;
            },
            0,
            SECONDS,
            TimeUnit.SECONDS);
  }

  private interface Chore {
    void run() throws IOException;
  }

  private void attempt(Chore chore) {
    try {
      chore.run();
    } catch (IOException | RuntimeException e) {
      Platform.runLater(() -> session.notices.warn(Problems.describe(e)));
    }
  }

  /** A file is read once it has stayed the same for a round, so not while it is being written. */
  private void follow(Layer.Link link) throws IOException {
    if (!Files.exists(link.file())) {
      return;
    }
    FileTime time = Files.getLastModifiedTime(link.file());
    Path file = state.work().file();
    boolean changedWhileClosed =
        firstRound
            && file != null
            && Files.exists(file)
            && time.compareTo(Files.getLastModifiedTime(file)) > 0;
    loaded.putIfAbsent(
        link,
        changedWhileClosed
                || time.toInstant().isAfter(requireNonNull(since.get(link)).minusMillis(50))
            ? FileTime.fromMillis(0)
            : time);
    if (time.equals(seen.put(link, time)) && !time.equals(loaded.put(link, time))) {
      Import fresh = Import.read(link, session.workspace.importTarget(file));
      Platform.runLater(
          () -> {
            Project before = session.history.project();
            session.edit("edit.reload", project -> Links.reloaded(project, link, fresh.layers()));
            if (!session.history.project().equals(before)) {
              session.notices.say(Texts.get("reloaded", link.file().getFileName()));
            }
          });
    }
  }

  /**
   * Drops the copy, as the work has been saved or knowingly discarded. The future ends when it is
   * gone.
   */
  CompletableFuture<Void> stop() {
    rounds.cancel(false);
    session.notices.withdraw(AUTOSAVE);
    CompletableFuture<Void> dropped =
        CompletableFuture.runAsync(() -> attempt(autosave::drop), thread);
    thread.shutdown();
    return dropped;
  }
}
