package polder.flood.internal.impact.buildings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import polder.flood.ground.Grid;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.internal.Building;

/** The listed buildings that lie on a grid. Immutable. */
final class Register {
  /** Two footprints are one building if they share more than this part of the smaller. */
  private static final double SAME = 0.5;

  private record Entry(Building building, Geometry plan, Footprint footprint) {}

  private final List<Building> listed;
  private final Grid grid;

  /** The largest first. */
  private final List<Entry> entries;

  /** For each entry, those before it that are the same building if they stand at the same time. */
  private final List<int[]> doubles;

  Register(List<Building> listed, Georeference place, Grid grid) {
    this.listed = listed;
    this.grid = grid;
    entries =
        listed.parallelStream()
            .flatMap(building -> entry(building, place))
            .sorted(Comparator.comparingDouble(entry -> -entry.footprint.area()))
            .toList();
    var tree = new STRtree();
    for (int i = 0; i < entries.size(); i++) {
      tree.insert(entries.get(i).plan.getEnvelopeInternal(), i);
    }
    tree.build();
    doubles =
        IntStream.range(0, entries.size()).parallel().mapToObj(i -> doubles(i, tree)).toList();
  }

  private Stream<Entry> entry(Building building, Georeference place) {
    Geometry plan =
        place.toMetres(Shapes.FACTORY.createMultiPolygon(building.parts().toArray(Polygon[]::new)));
    if (!plan.getEnvelopeInternal().intersects(grid.envelope())) {
      return Stream.empty();
    }
    Geometry valid = plan.isValid() ? plan : GeometryFixer.fix(plan);
    if (valid.getArea() == 0) {
      return Stream.empty();
    }
    Coordinate inside = valid.getInteriorPoint().getCoordinate();
    int[] pixels = Footprint.pixelsIn(valid, grid);
    var footprint = new Footprint(inside, valid.getArea(), pixels, building.built() != null);
    return Stream.of(new Entry(building, valid, footprint));
  }

  private int[] doubles(int index, STRtree tree) {
    Entry entry = entries.get(index);
    IntStream.Builder found = IntStream.builder();
    tree.query(
        entry.plan.getEnvelopeInternal(),
        item -> {
          int other = (Integer) item;
          if (other < index && isSame(entry, entries.get(other))) {
            found.add(other);
          }
        });
    return found.build().toArray();
  }

  private static boolean isSame(Entry smaller, Entry larger) {
    // Neighbours in a terrace are told apart without the cost of an overlay.
    return (SimplePointInAreaLocator.isContained(smaller.footprint.place(), larger.plan)
            || SimplePointInAreaLocator.isContained(larger.footprint.place(), smaller.plan))
        && OverlayNGRobust.overlay(smaller.plan, larger.plan, OverlayNG.INTERSECTION).getArea()
            > SAME * smaller.footprint.area();
  }

  boolean isOf(List<Building> buildings, Grid other) {
    return grid.equals(other) && listed.equals(buildings);
  }

  /** Of every year, doubles included. */
  Stream<Footprint> all() {
    return entries.stream().map(Entry::footprint);
  }

  /**
   * Each building once.
   *
   * @param year negative for today
   */
  List<Footprint> standingIn(int year) {
    var counted = new BitSet();
    List<Footprint> standing = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).building.standsIn(year)
          && IntStream.of(doubles.get(i)).noneMatch(counted::get)) {
        counted.set(i);
        standing.add(entries.get(i).footprint);
      }
    }
    return standing;
  }
}
