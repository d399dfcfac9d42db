package polder.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Prices;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.Viewpoint;
import polder.vector.Import;

/** The example scenarios: the landscape of 1953, a raised dyke, and zones coloured from KML. */
final class Examples {
  private static final String AUTHOR = "Polder demo";
  private static final int DAM_YEAR = 1961;

  private Examples() {}

  static Project project(Path folder, Buildings buildings) throws IOException {
    List<Shape> footprints =
        buildings.all().stream()
            .map(building -> new Shape(placed(building.footprint()), "", building.year(), null))
            .toList();
    Demo.writeFootprints(footprints, folder.resolve("buildings.geojson"));
    List<Scenario> scenarios =
        List.of(
            Scenario.named(Project.FIRST_SCENARIO)
                .withNotes(
                    "A generated landscape, not a real place. The sea dyke has one low stretch, south-west of the village."),
            new Scenario(
                "Raised dyke",
                "The low stretch, brought up to the level of the rest.",
                null,
                List.of(raisedDyke(), route())),
            new Scenario(
                "1953",
                "Without the dam and the buildings that came after the flood.",
                1953,
                List.of(layer("Buildings", Operation.Remove.DEFAULT, footprints), dam())),
            new Scenario(
                "Zones",
                "Coloured from a KML file, as Google My Maps writes them.",
                null,
                zones(folder)));
    var overview =
        new Viewpoint(
            "Village and sea dyke",
            Survey.CORNER.x() + 590,
            Survey.CORNER.y() + 420,
            0,
            800,
            22,
            31);
    var stretch =
        new Viewpoint(
            "Low stretch",
            Survey.CORNER.x() + Land.LOW_STRETCH_X,
            Survey.CORNER.y() + Land.coast(Land.LOW_STRETCH_X) + 30,
            2,
            260,
            25,
            20);
    return new Project(
        Georeference.DUTCH_GRID,
        List.of(folder.resolve(Demo.TILES)),
        scenarios,
        Project.FIRST_SCENARIO,
        List.of(overview, stretch),
        FloodEvent.at(
            Survey.CORNER.x() + Land.VILLAGE_X,
            Survey.CORNER.y() + 30,
            new FloodEvent.Still(FloodEvent.LEVEL_OF_1953)),
        Prices.USUAL);
  }

  private static Geometry placed(Geometry local) {
    Geometry moved =
        AffineTransformation.translationInstance(Survey.CORNER.x(), Survey.CORNER.y())
            .transform(local);
    return Demo.toCentimetres(moved);
  }

  private static Layer layer(String name, Operation operation, List<Shape> shapes) {
    return Layer.of(name, operation, shapes).withAuthor(AUTHOR);
  }

  private static Layer raisedDyke() {
    double[] line =
        IntStream.rangeClosed(-3, 3)
            .mapToDouble(i -> Land.LOW_STRETCH_X + i * (Land.LOW_STRETCH_REACH + 5) / 3)
            .flatMap(x -> DoubleStream.of(x, Land.coast(x)))
            .toArray();
    return layer(
        "Higher crest",
        new Operation.Dyke(Land.CREST, false, 4, 3),
        List.of(Shape.of(placed(Shapes.line(line)))));
  }

  private static Layer route() {
    double x = Land.VILLAGE_X;
    return layer(
        "Way out",
        Operation.Route.DEFAULT,
        List.of(Shape.of(placed(Shapes.line(x, Land.VILLAGE_Y + Land.RING_ROAD, x, 990)))));
  }

  /** From the toe of one bank to the other, with the crests left standing. */
  private static Layer dam() {
    double west = Land.CREEK_X - Land.CREEK_REACH - 2;
    double east = Land.CREEK_X + Land.CREEK_REACH + 2;
    double south = Land.DAM_Y - Land.DAM_REACH;
    double north = Land.DAM_Y + Land.DAM_REACH;
    return layer(
        "Dam",
        new Operation.Remove(0),
        List.of(
            new Shape(
                placed(Shapes.polygon(west, south, east, south, east, north, west, north)),
                "",
                DAM_YEAR,
                null)));
  }

  private static List<Layer> zones(Path folder) throws IOException {
    Path file = folder.resolve("zones.kml");
    try (InputStream input = requireNonNull(Examples.class.getResourceAsStream("zones.kml"))) {
      Files.copy(input, file, StandardCopyOption.REPLACE_EXISTING);
    }
    return Import.read(
            new Layer.Link(file, null, ""),
            new Import.Target(Georeference.DUTCH_GRID, new Envelope(), folder))
        .layers()
        .stream()
        .map(layer -> layer.withAuthor(AUTHOR))
        .toList();
  }
}
