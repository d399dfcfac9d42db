package polder.app.ui.internal.workshop;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.controls.Jobs;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Documents;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.water.LiveFlood;
import polder.app.work.Boards;
import polder.app.work.Problems;
import polder.app.work.Texts;
import polder.app.work.internal.notes.StorageNotes;
import polder.app.work.internal.saving.ProjectSaving;
import polder.flood.Flood;
import polder.flood.Impact;
import polder.map.Sketch;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.file.internal.MinutesMerge;
import polder.workshop.Inbox;
import polder.workshop.Network;
import polder.workshop.WorkshopServer;

/**
 * Runs the workshop's server for a session: shows the phones its scenario, and brings their
 * proposals into its project. For the JavaFX thread.
 */
public final class WorkshopHost {
  /**
   * Proposals that arrive close together are added to the project as one batch, at most this often.
   */
  private static final int BATCH_MILLIS = 150;

  /** Only the latest undecided proposals are drawn, as more would hide the land. */
  private static final int MOST_SKETCHES = 30;

  private static final String STORAGE = "storage";

  /** The link to join by; empty while nothing listens. */
  public final StringProperty url = new SimpleStringProperty("");

  /** The proposal whose layers are on the points for now, without being in the scenario. */
  final ObjectProperty<@Nullable Proposal> previewed = new SimpleObjectProperty<>();

  private record Running(WorkshopServer server, Inbox inbox) {}

  /** Work with the running server that may wait for the disk. */
  private interface ServerTask {
    void run(Running with) throws IOException;
  }

  private final UiServices ui;
  private final Documents documents;
  private final Session session;
  private final LiveFlood liveFlood;
  private final ScheduledExecutorService thread = Jobs.thread("workshop");
  private final CoalescingWorker<Boolean> phoneUpdates;
  private final Boards boards;
  private final AtomicBoolean collecting = new AtomicBoolean();
  private @Nullable Running running;
  private boolean starting;

  public WorkshopHost(UiServices ui, Documents documents, Session session, LiveFlood liveFlood) {
    this.ui = ui;
    this.documents = documents;
    this.session = session;
    this.liveFlood = liveFlood;
    boards = new Boards(session.scan);
    phoneUpdates = session.worker("phones", shown -> {});
    Stream.<ObservableValue<?>>of(
            session.project, session.preview, liveFlood.flood, liveFlood.impact)
        .forEach(input -> input.addListener((value, before, now) -> updatePhones()));
    previewed.addListener(
        (value, before, now) -> {
          session.preview.set(now == null ? List.of() : now.layers());
          drawProposals();
        });
    session.observe(project -> drawProposals());
    session.file.addListener(
        (value, before, now) -> withServer(open -> open.inbox().moveTo(requireNonNull(now))));
    session.whenClosed(
        () -> {
          stop();
          thread.shutdown();
        });
  }

  /** The project is saved first if it has no file, as every proposal is written beside that. */
  public void start(Network network) {
    Path file = session.file.get();
    if (file == null) {
      ui.notices().say(Texts.get("workshop.needsFile"));
      documents.save(session, true, () -> start(network));
    } else if (running == null && !starting) {
      starting = true;
      Project project = session.project.get();
      CompletableFuture<Running> opened =
          CompletableFuture.supplyAsync(() -> open(network, file, project), thread);
      ui.jobs()
          .run(
              Texts.get("job.starting"),
              progress -> opened.join(),
              this::adopt,
              () -> {
                starting = false;
                var unused = opened.thenAcceptAsync(this::close, thread);
              });
    }
  }

  private Running open(Network network, Path file, Project project) {
    try {
      var inbox = new Inbox(file, ProjectSaving.latestMinutes(project, file));
      inbox.watchStorage(
          new StorageNotes(
              text -> Platform.runLater(() -> session.notices.warn(STORAGE, text)),
              text -> Platform.runLater(() -> session.notices.resolve(STORAGE, text))));
      try {
        return new Running(
            new WorkshopServer(
                network.address(), 0, inbox, boards.of(project, project.scenario(), null, null)),
            inbox);
      } catch (WorkshopServer.CannotListenException e) {
        inbox.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void adopt(Running opened) {
    starting = false;
    running = opened;
    if (thread.isShutdown()) {
      running = null;
      var unused = CompletableFuture.runAsync(() -> close(opened));
      return;
    }
    opened.inbox().observe(() -> collectProposals(opened.inbox()));
    collectProposals(opened.inbox());
    url.set(opened.server().url());
    updatePhones();
  }

  private void collectProposals(Inbox inbox) {
    if (!collecting.getAndSet(true)) {
      CompletableFuture.delayedExecutor(BATCH_MILLIS, TimeUnit.MILLISECONDS, Platform::runLater)
          .execute(
              () -> {
                collecting.set(false);
                // A save may have brought in proposals that this server never had.
                session.history.hear(
                    MinutesMerge.union(session.history.project().minutes(), inbox.minutes()));
              });
    }
  }

  void stop() {
    withServer(this::close);
    running = null;
    url.set("");
  }

  private void close(Running open) {
    open.server().close();
    try (Inbox inbox = open.inbox()) {
      inbox.closePoll();
    } catch (IOException e) {
      Platform.runLater(() -> session.notices.warn(Problems.describe(e)));
    }
  }

  private void withServer(ServerTask task) {
    Running open = running;
    if (open != null) {
      thread.execute(
          () -> {
            try {
              task.run(open);
            } catch (IOException e) {
              Platform.runLater(() -> session.notices.warn(Problems.describe(e)));
            }
          });
    }
  }

  void renewLink() {
    withServer(
        open -> {
          open.server().renewToken();
          String link = open.server().url();
          Platform.runLater(() -> url.set(open.equals(running) ? link : url.get()));
        });
  }

  void openPoll(String question, List<String> scenarios) {
    withServer(open -> open.inbox().openPoll(question, scenarios));
  }

  void closePoll() {
    withServer(open -> open.inbox().closePoll());
  }

  int present() {
    return running == null ? 0 : running.server().present();
  }

  void decide(Proposal proposal, boolean accepted) {
    previewed.set(null);
    session.edit(
        accepted ? "edit.accept" : "edit.reject", project -> project.deciding(proposal, accepted));
  }

  private void updatePhones() {
    Running open = running;
    if (open != null) {
      Project project = session.project.get();
      Scenario scenario = session.shownScenario();
      Flood flood = liveFlood.flood.get();
      // A phone has no room to say that figures are rough.
      Impact impact = liveFlood.isRough() ? null : liveFlood.impact.get();
      phoneUpdates.request(
          () -> {
            open.server().show(boards.of(project, scenario, flood, impact));
            return true;
          });
    }
  }

  private void drawProposals() {
    List<Proposal> open = session.history.project().minutes().undecided();
    Proposal chosen = previewed.get();
    session.editor.setSketches(
        Stream.concat(
                open.stream()
                    .skip(Math.max(0, open.size() - MOST_SKETCHES))
                    .filter(proposal -> !proposal.equals(chosen)),
                Stream.ofNullable(chosen))
            .map(
                proposal ->
                    new Sketch(
                        proposal.layers().stream()
                            .flatMap(layer -> layer.shapes().stream())
                            .map(Shape::geometry)
                            .toList(),
                        proposal.colour(),
                        proposal.author(),
                        proposal.equals(chosen)))
            .toList());
  }
}
