package polder.app.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.work.Boards;
import polder.app.work.Comparison;
import polder.app.work.Problems;
import polder.app.work.Workspace;
import polder.flood.FloodStudy;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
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
    Workspace workspace = Workspace.open(file, console.progress("Indexing"));
    Project project = workspace.project();
    var boards = new Boards(workspace.scan());
    var inbox = new Inbox(file, project.minutes());
    try (inbox;
        var server =
            new WorkshopServer(
                address, port, inbox, boards.of(project, project.scenario(), null, null))) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    server.close();
                    finish(inbox, project.minutes());
                  }));
      console.print(
          json ? Json.MAPPER.createObjectNode().put("url", server.url()).toString() : server.url());
      if (address.isLoopbackAddress()) {
        console.note(
            "Only this computer can open that link; for phones, give --bind the address of the room's network.");
      }
      follow(workspace, boards, server);
    }
    return 0;
  }

  /** Shows the project anew whenever its file changes. */
  private void follow(Workspace workspace, Boards boards, WorkshopServer server)
      throws InterruptedException {
    FloodStudy study = workspace.newFloodStudy();
    for (long shown = -1; !Thread.currentThread().isInterrupted(); Thread.sleep(500)) {
      if (shown == file.toFile().lastModified()) {
        continue;
      }
      shown = file.toFile().lastModified();
      try {
        Project project = ProjectFile.read(file);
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

  /**
   * Moves what came in from the journal into the project. If that fails, it stays in the journal.
   */
  private void finish(Inbox inbox, Minutes before) {
    try {
      inbox.close();
      if (!inbox.minutes().equals(before)) {
        ProjectFile.write(ProjectFile.read(file), file);
      }
    } catch (IOException e) {
      console.note(Problems.describe(e));
    }
  }
}
