package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Comparison;
import polder.app.work.Report;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.notes.AccountText;
import polder.app.work.internal.notes.FloodNotes;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.FileNames;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;

@Command(name = "compare", description = "Compares scenarios under the project's flood.")
final class CompareCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(index = "0", paramLabel = "PROJECT")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "SCENARIO",
      description = "Default: all. Changes are shown against the first.")
  private List<String> names = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT.pdf|TABLE.csv")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  static FloodEvent eventOf(Project project, Path file) throws BadFileException {
    FloodEvent event = project.flood();
    if (event == null) {
      throw new BadFileException(
          file,
          "has no flood yet",
          "place the water in the window, or run \"polder flood\" with --keep");
    }
    return event;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    String target = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (output != null && !target.endsWith(".pdf") && !target.endsWith(".csv")) {
      throw console.misuse("The output's name must end in .pdf or .csv");
    }
    Project project = ProjectFile.read(file);
    FloodEvent event = eventOf(project, file);
    List<Scenario> scenarios = new ArrayList<>(names.isEmpty() ? project.scenarios() : List.of());
    for (String name : names) {
      scenarios.add(ScenarioOptions.named(project, name, file));
    }
    Workspace workspace = ProjectOpening.open(project, console);
    Comparison comparison =
        Comparison.run(
            workspace,
            workspace.newFloodStudy(),
            workspace.project(),
            event,
            scenarios,
            console.progress("Flooding"));
    FloodNotes.of(
            comparison.event(),
            comparison.entries().stream()
                .map(
                    entry ->
                        new FloodNotes.Run(entry.scenario().name(), entry.flood(), entry.layers()))
                .toList(),
            comparison.project().georeference())
        .forEach(console::note);
    if (output != null && target.endsWith(".csv")) {
      comparison.writeCsv(output);
    } else if (output != null) {
      Report.write(
          workspace,
          FileNames.stem(file),
          comparison,
          workspace.firstCamera(1.7),
          output,
          console.progress("Drawing"));
    }
    if (json) {
      console.print(
          Json.MAPPER
              .createObjectNode()
              .put("note", Texts.get("estimate"))
              .set("scenarios", comparison.toJson())
              .toString());
      return 0;
    }
    console.print(comparison.describeEvent() + " " + Texts.get("estimate"));
    List<Comparison.Row> rows = comparison.rows();
    for (int i = 0; i < scenarios.size(); i++) {
      console.print("\n" + scenarios.get(i).name());
      for (Comparison.Row row : rows) {
        console.print(String.format(Locale.ROOT, "  %-34s %s", row.label(), row.cells().get(i)));
      }
      AccountText.of(comparison.entries().get(i).flood(), comparison.project().georeference())
          .forEach(line -> console.print("  " + line));
    }
    return 0;
  }
}
