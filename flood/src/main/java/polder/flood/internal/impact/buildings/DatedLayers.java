package polder.flood.internal.impact.buildings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import polder.flood.internal.terrain.ScannedGround;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.scenario.Shape;
import polder.scenario.internal.Building;

/**
 * The register of a project that has no buildings as base data: the footprints in its removals with
 * years of building. A few such shapes may as well be a dam or a district, so those are checked
 * against the ground.
 */
final class DatedLayers {
  /** So many dated shapes in one layer were not drawn by hand. */
  private static final int IMPORTED = 10;

  /** Ground that rises this many metres above a shape's outline is an earthwork. */
  private static final double EARTHWORK = 1;

  /** A shape of more m² than this needs a roof to be a building, if the scan shows roofs. */
  private static final double LARGE = 1000;

  private final Project project;
  private final ScannedGround ground;
  private final List<List<Shape>> layers;

  DatedLayers(Project project, ScannedGround ground) {
    this.project = project;
    this.ground = ground;
    layers =
        project.scenarios().stream()
            .flatMap(scenario -> scenario.layers().stream())
            .filter(DatedLayers::isDated)
            .map(Layer::shapes)
            .distinct()
            .toList();
  }

  static boolean isDated(Layer layer) {
    return layer.operation().takesAway()
        && layer.shapes().stream().anyMatch(shape -> shape.built() != null);
  }

  private static boolean isImported(List<Shape> shapes) {
    return shapes.stream().filter(shape -> shape.built() != null).limit(IMPORTED).count()
        == IMPORTED;
  }

  /** Whether they can be trusted to list every building, without a look at the scan. */
  boolean areImported() {
    return layers.stream().anyMatch(DatedLayers::isImported);
  }

  List<Building> buildings() {
    return layers.stream().flatMap(this::buildings).toList();
  }

  private Stream<Building> buildings(List<Shape> shapes) {
    boolean imported = isImported(shapes);
    return shapes.stream()
        .filter(shape -> shape.geometry() instanceof Polygon && (imported || isBuilding(shape)))
        .map(
            shape ->
                new Building(
                    "",
                    List.of((Polygon) shape.geometry()),
                    shape.built(),
                    shape.demolished(),
                    "",
                    Building.Status.STANDING));
  }

  private boolean isBuilding(Shape shape) {
    Geometry plan = project.georeference().toMetres(shape.geometry());
    if (plan.getArea() == 0) {
      return false;
    }
    double[] outline =
        Arrays.stream(Densifier.densify(plan.getBoundary(), plan.getLength() / 40).getCoordinates())
            .mapToDouble(ground::at)
            .sorted()
            .toArray();
    if (ground.at(plan.getInteriorPoint().getCoordinate())
        > outline[outline.length / 2] + EARTHWORK) {
      return false;
    }
    if (plan.getArea() <= LARGE
        || shape.demolished() != null
        || !ScanBuildings.showsRoofs(ground)) {
      return true;
    }
    int[] pixels = Footprint.pixelsIn(plan, ground.grid);
    return 2 * Arrays.stream(pixels).filter(at -> ScanBuildings.mayBeRoof(ground, at)).count()
        > pixels.length;
  }
}
