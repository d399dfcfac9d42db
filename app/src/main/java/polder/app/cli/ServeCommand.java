package polder.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.work.Boards;
import polder.app.work.Comparison;
import polder.app.work.Problems;
import polder.app.work.Recovery;
import polder.app.work.Workspace;
import polder.app.work.internal.cache.CacheUpkeep;
import polder.app.work.internal.notes.StorageNotes;
import polder.app.work.internal.saving.ProjectSaving;
import polder.flood.FloodStudy;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.scenario.file.internal.MinutesMerge;
import polder.workshop.Inbox;
import polder.workshop.WorkshopServer;

@Command(
    name = "serve",
    description = "Runs the workshop's server without the window, until it is stopped.")
final class ServeCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "PROJECT")
  private Path file = Path.of("");

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "One of this computer's. Default: loopback, which no phone can reach.")
  private InetAddress address = InetAddress.getLoopbackAddress();

  @Option(names = "--port", paramLabel = "N", description = "Default: any that is free.")
  private int port;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port < 0 || port > 0xFFFF) {
      throw console.misuse("--port must lie between 0 and 65535");
    }
    var lastRead = new AtomicReference<>(ProjectFile.read(file));
    Workspace workspace = ProjectOpening.open(requireNonNull(lastRead.get()), console);
    Project project = workspace.project();
    var boards = new Boards(workspace.scan());
    Minutes before = ProjectSaving.latestMinutes(project, file);
    var inbox = new Inbox(file, before);
    inbox.watchStorage(new StorageNotes(console::note, console::note));
    try (inbox;
        var server =
            new WorkshopServer(
                address, port, inbox, boards.of(project, project.scenario(), null, null))) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    server.close();
                    finish(inbox, before, requireNonNull(lastRead.get()));
                  }));
      console.print(
          json ? Json.MAPPER.createObjectNode().put("url", server.url()).toString() : server.url());
      if (address.isLoopbackAddress()) {
        console.note(
            "Only this computer can open that link; for phones, give --bind the address of the room's network.");
      }
      CacheUpkeep.run(Recovery.usualFolder(), console::note);
      follow(workspace, boards, server, lastRead);
    }
    return 0;
  }

  /** Shows the project anew whenever its file changes. */
  private void follow(
      Workspace workspace, Boards boards, WorkshopServer server, AtomicReference<Project> lastRead)
      throws InterruptedException {
    FloodStudy study = workspace.newFloodStudy();
    for (List<?> shown = null; !Thread.currentThread().isInterrupted(); Thread.sleep(500)) {
      List<?> stamp = stamp();
      if (stamp.equals(shown)) {
        continue;
      }
      shown = stamp;
      try {
        Project read = ProjectFile.read(file);
        lastRead.set(read);
        Project project = ProjectOpening.inUnitsOf(workspace, read);
        server.show(boards.of(project, project.scenario(), null, null));
        if (project.flood() != null) {
          Comparison.Entry flooded =
              Comparison.run(
                      workspace,
                      study,
                      project,
                      project.flood(),
                      List.of(project.scenario()),
                      console.progress("Flooding"))
                  .entries()
                  .get(0);
          server.show(boards.of(project, project.scenario(), flooded.flood(), flooded.impact()));
        }
      } catch (IOException e) {
        console.note(Problems.describe(e));
      }
    }
  }

  /** Changes with each save, even within one tick of the file system's clock. */
  private List<?> stamp() {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(facts.lastModifiedTime(), facts.size(), facts.fileKey());
    } catch (IOException e) {
      return List.of();
    }
  }

  /**
   * Moves what came in from the journal into the project. If that fails, it stays in the journal.
   */
  private void finish(Inbox inbox, Minutes before, Project read) {
    try {
      inbox.close();
      if (!inbox.minutes().equals(before)) {
        Minutes all = MinutesMerge.union(read.minutes(), inbox.minutes());
        ProjectSaving.update(read, read.withMinutes(all), file, console::note);
      }
    } catch (IOException e) {
      console.note(Problems.describe(e));
    }
  }
}
