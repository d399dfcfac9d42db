package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Workspace;
import polder.app.work.internal.saving.ProjectSaving;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.file.ProjectFile;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.GroundArea;
import polder.scenario.operation.internal.OperationType;
import polder.vector.Contents;
import polder.vector.Import;

@Command(
    name = "import",
    description =
        "Adds a file's shapes to a scenario as layers, creating the scenario if it is missing.")
final class ImportCommand implements Callable<Integer> {
  private static final String BUILDINGS = "buildings";

  /** What may follow --as. */
  static final class Uses implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(
              OperationType.forShapes().stream().map(type -> type.kind().label()),
              Stream.concat(
                  Arrays.stream(GroundArea.Kind.values()).map(GroundArea.Kind::label),
                  Stream.of(BUILDINGS)))
          .iterator();
    }
  }

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions target = new ScenarioOptions();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "KML, KMZ, GeoJSON, Esri JSON, GeoPackage, Shapefile (also zipped), or a georeferenced image.")
  private Path file = Path.of("");

  @Option(
      names = "--as",
      paramLabel = "OPERATION",
      completionCandidates = Uses.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. Water, land, outside and buildings hold for all scenarios. Default: by the kind of shape.")
  private @Nullable String as;

  @Mixin private OperationOptions settings = new OperationOptions();

  @Option(
      names = "--level",
      paramLabel = "M",
      description = "That of water where the data has no ground. Default: that of its bank.")
  private @Nullable Double level;

  @Option(
      names = "--year-field",
      paramLabel = "F",
      description = "The field with the year of construction. Default: bouwjaar and its like.")
  private String yearField = "";

  @Option(names = "--link", description = "Reloads the layers in the window when the file changes.")
  private boolean link;

  @Override
  public Integer call() throws IOException {
    if (BUILDINGS.equalsIgnoreCase(as)) {
      return addBuildings();
    }
    GroundArea.Kind area =
        Arrays.stream(GroundArea.Kind.values())
            .filter(kind -> kind.label().equalsIgnoreCase(as))
            .findFirst()
            .orElse(null);
    var source = new Layer.Link(file.toAbsolutePath().normalize(), operation(area), yearField);
    Project read = ProjectFile.read(target.file);
    Workspace workspace = ProjectOpening.open(read, console);
    Project project = workspace.project();
    String name = target.name == null ? project.current() : target.name;
    if (name.isBlank()) {
      throw console.misuse("--scenario needs a name");
    }
    Import found = Import.read(source, workspace.importTarget(target.file));
    if (area != null) {
      return addAreas(read, project, found, area);
    }
    Project shown =
        project.scenario(name).isPresent()
            ? project.showing(name)
            : project.adding(Scenario.named(name));
    ProjectSaving.update(
        read,
        shown
            .changing(
                scenario ->
                    scenario.adding(
                        found.layers().stream()
                            .map(layer -> layer.withLink(link ? source : null))
                            .toList()))
            .showing(project.current()),
        target.file,
        console::note);
    found.notes().forEach(console::note);
    if (found.isDated() && shown.scenario().year() == null) {
      console.note(
          "The shapes have years: until a year is set, as with --year, all of them apply.");
    }
    console.print(
        "Layers added to \""
            + name
            + "\": "
            + found.layers().size()
            + ". Shapes: "
            + found.layers().stream().mapToInt(layer -> layer.shapes().size()).sum()
            + ".");
    return 0;
  }

  private int addBuildings() throws IOException {
    if (link || target.name != null || level != null) {
      throw console.misuse("Buildings belong to no scenario, have no level, and cannot be linked");
    }
    try {
      settings.requireNone();
    } catch (IllegalArgumentException e) {
      throw console.misuse("The buildings cannot be imported: " + e.getMessage());
    }
    Project read = ProjectFile.read(target.file);
    Workspace workspace = ProjectOpening.open(read, console);
    BaseData before = workspace.project().base();
    BaseData after =
        before.addingBuildings(
            Contents.buildings(
                file, yearField, workspace.importTarget(target.file), console::note));
    ProjectSaving.update(read, workspace.project().withBase(after), target.file, console::note);
    int count = after.buildings().size();
    console.print(
        "Buildings added: "
            + (count - before.buildings().size())
            + ". In the project: "
            + count
            + ".");
    return 0;
  }

  private int addAreas(Project read, Project project, Import found, GroundArea.Kind kind)
      throws IOException {
    List<GroundArea> areas =
        found.layers().stream()
            .flatMap(layer -> layer.shapes().stream())
            .map(Shape::geometry)
            .filter(Polygon.class::isInstance)
            .map(outline -> GroundArea.of(kind, (Polygon) outline, level))
            .toList();
    ProjectSaving.update(
        read, project.withBase(project.base().adding(areas)), target.file, console::note);
    found.notes().forEach(console::note);
    console.print("Areas of " + kind.label() + " added: " + areas.size() + ".");
    return 0;
  }

  private @Nullable Operation operation(GroundArea.@Nullable Kind area) {
    if (level != null && (area != GroundArea.Kind.WATER || !(Math.abs(level) <= 10_000))) {
      throw console.misuse("--level goes with --as water, and must lie within 10,000 m of zero");
    }
    if (area != null && (link || target.name != null)) {
      throw console.misuse("Water, land and outside belong to no scenario, and cannot be linked");
    }
    try {
      if (as == null || area != null) {
        settings.requireNone();
        // Any operation on areas will do to pick the polygons from the file.
        return area == null ? null : new Operation.Exclude();
      }
      return settings.operation(typeNamed(as));
    } catch (IllegalArgumentException e) {
      throw console.misuse("The layer cannot be made: " + e.getMessage());
    }
  }

  private OperationType typeNamed(String label) {
    return OperationType.forShapes().stream()
        .filter(type -> type.kind().label().equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                console.misuse(
                    "--as takes one of "
                        + String.join(", ", new Uses())
                        + ", not \""
                        + label
                        + "\""));
  }
}
