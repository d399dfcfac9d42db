package polder.flood.internal.impact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.ScannedGround;
import polder.scenario.Layer;
import polder.scenario.Project;

/** A building, as a place within it and its area. */
public record Footprint(Coordinate place, double area) {
  /** A layer with this many dated shapes is taken for a building register. */
  private static final int REGISTER = 10;

  private static final double SMALLEST = 12;

  /**
   * From the project's building register if it has one, and else from the scan's building class,
   * where a terrace counts as one.
   */
  public static List<Footprint> of(Project project, ScannedGround ground) {
    Map<Coordinate, Footprint> listed = new LinkedHashMap<>();
    project.scenarios().stream()
        .flatMap(scenario -> scenario.layers().stream())
        .filter(
            layer ->
                layer.operation().takesAway()
                    && layer.shapes().stream()
                            .filter(shape -> shape.built() != null)
                            .limit(REGISTER)
                            .count()
                        == REGISTER)
        .map(Layer::shapes)
        .distinct()
        .flatMap(List::stream)
        .map(shape -> project.georeference().toMetres(shape.geometry()))
        .filter(plan -> plan.getArea() > 0)
        .map(plan -> new Footprint(plan.getInteriorPoint().getCoordinate(), plan.getArea()))
        .forEach(footprint -> listed.put(footprint.place, footprint));
    return listed.isEmpty() ? scanned(ground) : List.copyOf(listed.values());
  }

  private static List<Footprint> scanned(ScannedGround ground) {
    Grid fine = ground.grid;
    var left = (BitSet) ground.buildings.clone();
    List<Footprint> found = new ArrayList<>();
    for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(start)) {
      List<Integer> cells = new ArrayList<>(List.of(start));
      left.clear(start);
      for (int i = 0; i < cells.size(); i++) {
        fine.neighbours(
            cells.get(i),
            next -> {
              if (left.get(next)) {
                left.clear(next);
                cells.add(next);
              }
            });
      }
      int middle = cells.get(cells.size() / 2);
      found.add(
          new Footprint(
              new Coordinate(fine.x(middle % fine.columns()), fine.y(middle / fine.columns())),
              cells.size() * fine.cell() * fine.cell()));
    }
    return found.stream().filter(footprint -> footprint.area >= SMALLEST).toList();
  }
}
