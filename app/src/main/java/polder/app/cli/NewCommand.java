package polder.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.CloudArgument;
import polder.app.cli.internal.Console;
import polder.app.work.Workspace;
import polder.scenario.BadFileException;
import polder.scenario.file.ProjectFile;
import polder.scenario.file.internal.ProjectLock;

@Command(name = "new", description = "Creates a project on some clouds, indexing them as needed.")
final class NewCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(
      index = "0",
      paramLabel = "PROJECT",
      description = "The file to create; .polder is added if it is missing.")
  private Path name = Path.of("");

  @Parameters(
      converter = CloudArgument.class,
      index = "1..*",
      arity = "1..*",
      paramLabel = "CLOUD",
      description = "Files or folders.")
  private List<Path> clouds = List.of();

  @Option(
      names = "--crs",
      paramLabel = "CODE",
      description = "Such as EPSG:28992; overrides what the files say.")
  private String crs = "";

  @Override
  public Integer call() throws IOException {
    Path file = ProjectFile.isProject(name) ? name : Path.of(name + ProjectFile.EXTENSION);
    refuseExisting(file);
    Workspace workspace = Workspace.create(clouds, crs, console.progress("Indexing"));
    // The name may have been taken while the clouds were indexed.
    ProjectLock.holding(
        file,
        () -> {
          refuseExisting(file);
          ProjectFile.write(workspace.project(), file);
          return file;
        });
    workspace.notes().forEach(console::note);
    console.print(
        "Created " + file + " on " + workspace.scan().index().summary().points() + " points.");
    return 0;
  }

  private static void refuseExisting(Path file) throws BadFileException {
    if (Files.exists(file)) {
      throw new BadFileException(file, "already exists", "choose another name, or delete it first");
    }
  }
}
