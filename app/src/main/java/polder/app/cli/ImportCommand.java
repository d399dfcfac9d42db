package polder.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Workspace;
import polder.app.work.internal.saving.ProjectSaving;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.file.ProjectFile;
import polder.scenario.internal.GroundArea;
import polder.vector.Import;

@Command(
    name = "import",
    description =
        "Adds a file's shapes to a scenario as layers, creating the scenario if it is missing.")
final class ImportCommand implements Callable<Integer> {
  private enum As {
    COLOUR,
    EXCLUDE,
    REMOVE,
    DYKE,
    ROUTE,
    DISPLACE,
    WATER,
    OUTSIDE,
    LAND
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
      description =
          "colour, exclude, remove, dyke, route or displace; or, for all scenarios, water, outside or land. Default: by the kind of shape.")
  private @Nullable As as;

  @Option(
      names = "--crest",
      paramLabel = "M",
      description = "A dyke's crest level, or the level to displace the ground to.")
  private @Nullable Double crest;

  @Option(
      names = "--raise",
      paramLabel = "M",
      description = "Instead of --crest: the height above the present ground.")
  private @Nullable Double raise;

  @Option(
      names = "--level",
      paramLabel = "M",
      description = "That of water where the data has no ground. Default: that of its bank.")
  private @Nullable Double level;

  @Option(names = "--crest-width", paramLabel = "M", description = "Default: ${DEFAULT-VALUE}.")
  private double crestWidth = Operation.Dyke.USUAL_WIDTH;

  @Option(
      names = "--slope",
      paramLabel = "N",
      description = "A dyke's sides fall 1 in N. Default: ${DEFAULT-VALUE}.")
  private double slope = Operation.Dyke.USUAL_SLOPE;

  @Option(
      names = "--year-field",
      paramLabel = "F",
      description = "The field with the year of construction. Default: bouwjaar and its like.")
  private String yearField = "";

  @Option(names = "--link", description = "Reloads the layers in the window when the file changes.")
  private boolean link;

  @Override
  public Integer call() throws IOException {
    var source = new Layer.Link(file.toAbsolutePath().normalize(), operation(), yearField);
    Project read = ProjectFile.read(target.file);
    Workspace workspace = Workspace.open(read, console.progress("Indexing"));
    Project project = workspace.project();
    String name = target.name == null ? project.current() : target.name;
    if (name.isBlank()) {
      throw console.misuse("--scenario needs a name");
    }
    Import found = Import.read(source, workspace.importTarget(target.file));
    if (as == As.WATER || as == As.OUTSIDE || as == As.LAND) {
      return addAreas(read, project, found, GroundArea.Kind.valueOf(as.name()));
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

  private @Nullable Operation operation() {
    if (level != null && (as != As.WATER || !(Math.abs(level) <= 10_000))) {
      throw console.misuse("--level goes with --as water, and must lie within 10,000 m of zero");
    }
    if ((as == As.WATER || as == As.OUTSIDE || as == As.LAND) && (link || target.name != null)) {
      throw console.misuse("Water, land and outside belong to no scenario, and cannot be linked");
    }
    Double height = crest != null ? crest : raise;
    boolean needsHeight = as == As.DYKE || as == As.DISPLACE;
    if (needsHeight != (height != null) || (crest != null && raise != null)) {
      throw console.misuse(
          needsHeight
              ? "A dyke or displacement needs either --crest or --raise"
              : "--crest and --raise go with --as dyke or --as displace");
    }
    try {
      return as == null
          ? null
          : switch (as) {
            case COLOUR -> Operation.Colour.DEFAULT;
            case EXCLUDE, WATER, OUTSIDE, LAND -> new Operation.Exclude();
            case REMOVE -> Operation.Remove.DEFAULT;
            case ROUTE -> Operation.Route.DEFAULT;
            case DYKE ->
                new Operation.Dyke(requireNonNull(height), raise != null, crestWidth, slope);
            case DISPLACE -> new Operation.Displace(requireNonNull(height), crest != null, null);
          };
    } catch (IllegalArgumentException e) {
      throw console.misuse("The layer cannot be made: " + e.getMessage());
    }
  }
}
