package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Exports;
import polder.app.work.Workspace;
import polder.app.work.internal.notes.ExportNotes;

@Command(
    name = "export",
    description =
        "Writes the edited points (.las, .laz), ground (.tif), shapes (.kml, .kmz, .geojson) or proposals and votes (.csv).")
final class ExportCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions source = new ScenarioOptions();

  @Mixin private ScenarioOptions.Year year = new ScenarioOptions.Year();

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "The ground's cell size in metres. Default: 1, or a terrain's own.")
  private @Nullable Double cell;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT")
  private Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (cell != null && !(cell >= 0.05 && cell <= 1000)) {
      throw console.misuse("--cell must lie between 0.05 and 1000 metres");
    }
    Workspace workspace = source.open(console);
    Exports.write(
        workspace,
        source.scenario(workspace.project(), year.value, console),
        cell,
        output,
        console.progress("Exporting"));
    ExportNotes.of(workspace.project().georeference(), output).ifPresent(console::note);
    console.print("Wrote " + output + ".");
    return 0;
  }
}
