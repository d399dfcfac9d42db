package polder.app.ui.internal.document;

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
import polder.app.work.Links;
import polder.app.work.Problems;
import polder.app.work.Texts;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.vector.Import;

/** Polls the files that layers are linked to, and reloads the layers when one changes. */
final class LinkWatcher {
  private static final int SECONDS = 1;

  /** What the polling thread needs to know of the session. */
  private record State(@Nullable Path projectFile, Set<Layer.Link> links) {}

  private final Session session;
  private final ScheduledExecutorService thread = Jobs.thread("links");

  /** Each file's modification time at the last poll. */
  private final Map<Layer.Link, FileTime> seen = new HashMap<>();

  /** The modification time of the version that the layers hold. */
  private final Map<Layer.Link, FileTime> loaded = new HashMap<>();

  /** When each link first appeared in the project. A file changed after that must be reloaded. */
  private final Map<Layer.Link, Instant> since = new ConcurrentHashMap<>();

  private final ScheduledFuture<?> timer;
  private volatile State state = new State(null, Set.of());
  private boolean firstPoll = true;

  LinkWatcher(Session session) {
    this.session = session;
    Stream.of(session.project, session.file)
        .forEach(input -> input.addListener((value, before, now) -> updateState()));
    updateState();
    timer = thread.scheduleWithFixedDelay(this::poll, 0, SECONDS, TimeUnit.SECONDS);
  }

  private void updateState() {
    Set<Layer.Link> links = Links.in(session.project.get());
    links.forEach(link -> since.putIfAbsent(link, Instant.now()));
    state = new State(session.file.get(), links);
  }

  private void poll() {
    for (Layer.Link link : state.links()) {
      try {
        reloadIfChanged(link);
      } catch (IOException | RuntimeException e) {
        Platform.runLater(() -> session.notices.warn(Problems.describe(e)));
      }
    }
    firstPoll = false;
  }

  /** A file is read once it has stayed the same for two polls, so not while it is being written. */
  private void reloadIfChanged(Layer.Link link) throws IOException {
    if (!Files.exists(link.file())) {
      return;
    }
    FileTime time = Files.getLastModifiedTime(link.file());
    Path file = state.projectFile();
    boolean changedWhileClosed =
        firstPoll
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

  /** The future completes when a reload that is under way has ended. */
  CompletableFuture<Void> stop() {
    timer.cancel(false);
    CompletableFuture<Void> idle = CompletableFuture.runAsync(() -> {}, thread);
    thread.shutdown();
    return idle;
  }
}
