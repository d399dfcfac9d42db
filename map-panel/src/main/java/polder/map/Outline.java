package polder.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Shapes;

/** Edits the corners of a polygon, line or point. Each edit gives a new geometry. */
final class Outline {
  /** A corner, by its ring (0 for the outline) and its place in it. */
  record Corner(int ring, int index) {}

  private final Geometry geometry;

  /** Without the closing corner of each ring. */
  private final List<List<Coordinate>> rings = new ArrayList<>();

  Outline(Geometry geometry) {
    this.geometry = geometry;
    for (Geometry ring : geometry instanceof Point ? List.of(geometry) : Shapes.rings(geometry)) {
      rings.add(
          List.of(ring.getCoordinates())
              .subList(0, ring.getNumPoints() - (geometry instanceof Polygon ? 1 : 0)));
    }
  }

  Stream<Corner> corners() {
    return IntStream.range(0, rings.size())
        .boxed()
        .flatMap(
            ring ->
                IntStream.range(0, rings.get(ring).size())
                    .mapToObj(index -> new Corner(ring, index)));
  }

  /** The corners at which an edge starts. */
  Stream<Corner> edges() {
    return corners()
        .filter(corner -> geometry instanceof Polygon || corner.index() < rings.get(0).size() - 1);
  }

  boolean has(Corner corner) {
    return corner.ring() < rings.size() && corner.index() < rings.get(corner.ring()).size();
  }

  Coordinate place(Corner corner) {
    return rings.get(corner.ring()).get(corner.index() % rings.get(corner.ring()).size());
  }

  Coordinate middleAfter(Corner corner) {
    return LineSegment.midPoint(
        place(corner), place(new Corner(corner.ring(), corner.index() + 1)));
  }

  Geometry moved(Corner corner, Coordinate to) {
    return edited(corner, ring -> ring.set(corner.index(), to));
  }

  Geometry insertedAfter(Corner corner, Coordinate place) {
    return edited(corner, ring -> ring.add(corner.index() + 1, place));
  }

  /** A hole with too few corners left goes; an outline or line stays as it is. */
  Geometry without(Corner corner) {
    boolean spare = corner.ring() > 0 || rings.get(0).size() > geometry.getDimension() + 1;
    return spare ? edited(corner, ring -> ring.remove(corner.index())) : geometry;
  }

  /**
   * An edit that would merge two corners is not made, so that corners keep their numbers during a
   * drag.
   */
  private Geometry edited(Corner corner, Consumer<List<Coordinate>> edit) {
    List<List<Coordinate>> changed = new ArrayList<>(rings);
    List<Coordinate> ring = new ArrayList<>(rings.get(corner.ring()));
    edit.accept(ring);
    changed.set(corner.ring(), ring);
    if (geometry instanceof Point) {
      return Shapes.FACTORY.createPoint(ring.get(0));
    }
    if (geometry instanceof LineString) {
      return Shapes.FACTORY.createLineString(ring.toArray(Coordinate[]::new));
    }
    boolean merged = ring.size() > 2 && Shapes.ring(ring).getNumPoints() <= ring.size();
    return merged ? geometry : Shapes.withHoles(changed.stream().map(Shapes::ring).toList());
  }
}
