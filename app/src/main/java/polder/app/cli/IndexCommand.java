package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.CloudArgument;
import polder.app.cli.internal.Console;
import polder.app.work.Clouds;
import polder.app.work.internal.units.TileSystems;
import polder.cloud.Progress;
import polder.cloud.index.CloudSummary;
import polder.cloud.index.Indexer;

@Command(name = "index", description = "Builds an index, which is itself a valid CLOUD.")
final class IndexCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(
      converter = CloudArgument.class,
      arity = "1..*",
      paramLabel = "CLOUD",
      description = "Files or folders.")
  private List<Path> clouds = List.of();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "A new folder, or an earlier index.")
  private Path folder = Path.of("");

  @Override
  public Integer call() throws IOException {
    Progress progress = console.progress("Indexing");
    CloudSummary summary =
        Indexer.update(Clouds.asLas(clouds, progress), folder, progress).summary();
    summary.warnings().forEach(console::note);
    String conflict = TileSystems.conflictIn(summary);
    if (!conflict.isEmpty()) {
      console.note(conflict + ".");
    }
    console.print("Indexed " + summary.points() + " points in " + folder + ".");
    return 0;
  }
}
