package polder.app.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.cli.internal.flood.EventOptions;
import polder.app.cli.internal.flood.FloodFacts;
import polder.app.cli.internal.flood.OutputOptions;
import polder.app.work.Exports;
import polder.app.work.Workspace;
import polder.app.work.internal.flood.CurveSources;
import polder.app.work.internal.notes.FieldNotes;
import polder.app.work.internal.notes.FloodNotes;
import polder.app.work.internal.saving.ProjectSaving;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;
import polder.scenario.layers.LayerStack;

@Command(
    name = "flood",
    description =
        "Floods a scenario's edited ground. The edges of the data are closed, unless opened.")
final class FloodCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions source = new ScenarioOptions();
  @Mixin private ScenarioOptions.Year year = new ScenarioOptions.Year();
  @Mixin private EventOptions water = new EventOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Option(
      names = "--keep",
      description = "Saves this flood in the project, for compare and the window.")
  private boolean keep;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    output.check(console);
    Project read = ProjectFile.read(source.file);
    water.check(read, console);
    Workspace workspace = ProjectOpening.open(read, console);
    Project project = workspace.project();
    Georeference place = project.georeference();
    FloodEvent event = water.event(workspace, console);
    output.check(event, workspace, console);
    CurveSources.describeEnds(event).forEach(console::note);
    LayerStack layers = Exports.layers(workspace, source.scenario(project, year.value, console));
    FloodStudy study = workspace.newFloodStudy();
    Flood flood = study.run(event, layers, soFar -> {}, console.progress("Flooding"));
    Impact impact = study.impact(project, event, layers, workspace.ground(), flood);
    FieldNotes.of(event, flood.detail().bed(), place).forEach(console::note);
    FloodNotes.of(flood, layers, place).forEach(console::note);
    output.write(flood, workspace, console);
    if (keep) {
      ProjectSaving.update(read, project.withFlood(event), source.file, console::note);
    }
    var facts = new FloodFacts(event, flood, impact, place);
    if (json) {
      console.print(facts.json());
    } else {
      facts.lines().forEach(console::print);
    }
    return 0;
  }
}
