package polder.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Exports;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.flood.CurveSources;
import polder.app.work.internal.notes.FloodNotes;
import polder.app.work.internal.saving.ProjectSaving;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.flood.curve.internal.CurveReader;
import polder.flood.curve.internal.CurveTable;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Reading;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Project;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.scenario.layers.LayerStack;

@Command(
    name = "flood",
    description = "Floods a scenario's edited ground. The edges of the data are closed.")
final class FloodCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions source = new ScenarioOptions();

  @Option(
      names = "--at",
      paramLabel = "X,Y",
      description = "Where the water comes from. Without it, the project's own flood is run.")
  private @Nullable String at;

  @Option(names = "--level", paramLabel = "M", description = "Still water at this level.")
  private @Nullable Double level;

  @Option(
      names = "--inflow",
      paramLabel = "CSV",
      description = "Times and discharges, in the units of their titles, or else s and m³/s.")
  private @Nullable Path inflow;

  @Option(
      names = "--surge",
      paramLabel = "CSV",
      description = "Times and the level of the open water at X,Y, likewise, or else s and m.")
  private @Nullable Path surge;

  @Option(names = "--hours", paramLabel = "H", description = "Default: as long as the curve.")
  private @Nullable Double hours;

  @Option(
      names = "--breach",
      paramLabel = "X,Y",
      description = "A place on a dyke, which fails at the start.")
  private @Nullable String breach;

  @Option(names = "--clay", description = "The breached dyke is of clay, and not sand.")
  private boolean clay;

  @Option(names = "--manning", paramLabel = "N", description = "Default: 0.05.")
  private @Nullable Double manning;

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "Default: the finest that takes about half a minute.")
  private @Nullable Double cell;

  @Option(
      names = "--keep",
      description = "Saves this flood in the project, for compare and the window.")
  private boolean keep;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DEPTH.tif",
      description = "The greatest depth, as GeoTIFF.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (output != null && !output.toString().toLowerCase(Locale.ROOT).matches(".*\\.tiff?")) {
      throw console.misuse("The depth's name must end in .tif");
    }
    Project read = ProjectFile.read(source.file);
    checkOptions(read);
    Workspace workspace = ProjectOpening.open(read, console);
    Project project = workspace.project();
    FloodEvent event = event(project, workspace);
    String held = CurveSources.describeEnd(event);
    if (!held.isEmpty()) {
      console.note(held);
    }
    LayerStack layers = Exports.layers(workspace, source.scenario(project, null, console));
    FloodStudy study = workspace.newFloodStudy();
    Flood flood = study.run(event, layers, soFar -> {}, console.progress("Flooding"));
    Impact impact = study.impact(project, event, layers, workspace.ground(), flood);
    FloodNotes.of(flood.bed(), layers, project.georeference()).forEach(console::note);
    if (output != null) {
      Exports.writeDepth(workspace, flood, output, console.progress("Writing"));
    }
    if (keep) {
      ProjectSaving.update(read, project.withFlood(event), source.file, console::note);
    }
    ObjectNode facts =
        Json.MAPPER
            .<ObjectNode>valueToTree(impact)
            .put("cell", flood.bed().grid.cell())
            .put("breachWidth", flood.breachWidth());
    Optional<StillFlood.WeakestPoint> weakest =
        flood instanceof StillFlood still ? still.weakest() : Optional.empty();
    weakest.ifPresent(
        point ->
            facts
                .putObject("weakestPoint")
                .put("x", point.x() / project.georeference().metresPerX())
                .put("y", point.y() / project.georeference().metresPerY())
                .put("level", point.level()));
    console.print(
        json
            ? facts.toString()
            : String.format(
                Locale.ROOT,
                "%,.0f m² under water (%,.0f m² of land), %,.0f m³ at the end, on cells of %s m.%s",
                impact.floodedArea(),
                impact.floodedLand(),
                impact.volume(),
                flood.bed().grid.cell(),
                weakest.map(point -> " " + Texts.get("water.weakest", point.level())).orElse("")));
    return 0;
  }

  private void checkOptions(Project project) {
    long sources = Stream.of(level, inflow, surge).filter(Objects::nonNull).count();
    if (sources > 1 || (at != null && sources == 0) || (at == null && project.flood() == null)) {
      throw console.misuse("Give --at, and one of --level, --inflow and --surge");
    }
    if ((hours != null && hours <= 0) || (cell != null && cell <= 0)) {
      throw console.misuse("--hours and --cell must be above zero");
    }
  }

  private Curve curve(Path file, Quantity quantity, Workspace workspace) throws IOException {
    Reading reading =
        CurveReader.read(CurveTable.read(file), CurveSources.use(quantity, workspace), Map.of())
            .orRefuse();
    List<String> parts = new ArrayList<>(CurveSources.describe(reading, quantity));
    if (!reading.timeUnit().isEmpty()) {
      parts.add(1, Texts.get("curve.timeUnit", Texts.get("curve.option." + reading.timeUnit())));
    }
    String series = reading.series().isEmpty() ? "" : " (" + reading.series() + ")";
    console.note(file.getFileName() + series + ": " + String.join(" ", parts));
    return reading.curve();
  }

  private FloodEvent event(Project project, Workspace workspace) throws IOException {
    try {
      FloodEvent.Source water =
          level != null
              ? new FloodEvent.Still(level)
              : inflow != null
                  ? new FloodEvent.Inflow(curve(inflow, Quantity.DISCHARGE, workspace))
                  : surge != null
                      ? new FloodEvent.Surge(curve(surge, Quantity.LEVEL, workspace))
                      : requireNonNull(project.flood()).source();
      double[] place = at == null ? null : console.numbers("--at", at, "X,Y");
      FloodEvent event =
          place == null
              ? requireNonNull(project.flood()).withSource(water)
              : FloodEvent.at(place[0], place[1], water);
      double[] gap = breach == null ? null : console.numbers("--breach", breach, "X,Y");
      return event
          .withSettings(
              Objects.requireNonNullElse(hours, event.hours()),
              Objects.requireNonNullElse(manning, event.manning()),
              Objects.requireNonNullElse(cell, event.cell()))
          .withBreach(
              gap == null ? event.breach() : new FloodEvent.Breach(gap[0], gap[1], clay, 0));
    } catch (IllegalArgumentException e) {
      throw console.misuse(
          "The flood"
              + Stream.of(inflow, surge)
                  .filter(Objects::nonNull)
                  .map(file -> " from " + file)
                  .collect(Collectors.joining())
              + " cannot be run: "
              + e.getMessage());
    }
  }
}
