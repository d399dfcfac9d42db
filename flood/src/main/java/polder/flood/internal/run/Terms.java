package polder.flood.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import polder.flood.internal.boundary.DischargeBoundary;
import polder.flood.internal.boundary.LevelBoundary;
import polder.flood.internal.boundary.OpenEdge;
import polder.flood.internal.boundary.Places;
import polder.flood.internal.result.Remark;
import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.structure.Breach;
import polder.flood.internal.structure.Culvert;
import polder.flood.internal.structure.Overtopping;
import polder.flood.internal.structure.Pump;
import polder.flood.internal.structure.Structure;
import polder.flood.internal.structure.Surroundings;
import polder.flood.internal.terrain.BreachSite;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.Roughness;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.TimeSeries;
import polder.scenario.layers.LayerStack;

/** The boundaries and structures of an event in a scenario. */
final class Terms {
  /** The end of a culvert or pump takes in the low ground within this many metres. */
  private static final double SUMP = 5;

  /** In metres: how much higher than that end such ground may be. */
  private static final float SUMP_BANK = 0.1f;

  final List<Remark> remarks = new ArrayList<>();
  final List<Structure> structures = new ArrayList<>();
  private final List<Term> links = new ArrayList<>();
  private final List<Term> boundaries = new ArrayList<>();
  private final List<Term> levels = new ArrayList<>();
  private final List<Supplier<List<Breach>>> breaches = new ArrayList<>();
  private final Water water;
  private final FineGround ground;
  private final Surroundings land;
  private final int[] shown;
  private final Georeference place;

  /**
   * @param shown for each pixel its cell, and under a building that of the street beside it
   */
  Terms(
      Water water,
      FineGround ground,
      Roughness roughness,
      int[] shown,
      Georeference place,
      FloodEvent event,
      LayerStack layers) {
    this.water = water;
    this.ground = ground;
    this.place = place;
    this.shown = shown;
    land = new Surroundings(water, ground, roughness, new BitSet());
    addBoundaries(event.boundaries());
    Arrays.stream(Conditions.Side.values())
        .filter(event.conditions().openSides()::contains)
        .forEach(side -> boundaries.add(new OpenEdge(water, ground, side)));
    event.breaches().forEach(this::addBreach);
    layers.layers().stream()
        .map(prepared -> prepared.layer)
        .filter(layer -> layer.operation().carriesWater())
        .forEach(layer -> addStructures(layer, layers.year()));
  }

  /** Given levels come last, so that they hold whatever the others did there. */
  List<Term> with(List<Term> weather) {
    return List.of(boundaries, weather, links, levels).stream().flatMap(List::stream).toList();
  }

  List<Breach> breaches() {
    return breaches.stream().flatMap(some -> some.get().stream()).toList();
  }

  private CellGroup group(int[] pixels) {
    return new CellGroup(Arrays.stream(pixels).map(pixel -> shown[pixel]).toArray());
  }

  private void addBoundaries(List<Boundary> given) {
    // Where two give a level to the same water, each holds the part that is nearer to it.
    int[] holder = new int[water.cells()];
    Arrays.fill(holder, -1);
    List<Geometry> places =
        given.stream().map(boundary -> place.toMetres(boundary.place())).toList();
    for (int i = 0; i < given.size(); i++) {
      Boundary boundary = given.get(i);
      if (boundary.kind() == Boundary.Kind.LEVEL) {
        claim(holder, i, places);
      }
    }
    for (int i = 0; i < given.size(); i++) {
      int number = i;
      TimeSeries curve = given.get(i).curve();
      Term term =
          switch (given.get(i).kind()) {
            case DISCHARGE ->
                new DischargeBoundary(group(Places.ofDischarge(ground, places.get(i))), curve);
            case LEVEL ->
                new LevelBoundary(
                    water,
                    IntStream.range(0, holder.length)
                        .filter(cell -> holder[cell] == number)
                        .toArray(),
                    curve);
          };
      (given.get(i).kind() == Boundary.Kind.LEVEL ? levels : boundaries).add(term);
    }
  }

  private void claim(int[] holder, int number, List<Geometry> places) {
    for (int pixel : Places.ofLevel(ground, places.get(number))) {
      land.given().set(pixel);
      int cell = shown[pixel];
      if (cell >= 0 && holder[cell] != number) {
        Geometry centre =
            holder[cell] < 0 ? null : Shapes.FACTORY.createPoint(ground.centre(pixel));
        if (centre == null
            || places.get(number).distance(centre) < places.get(holder[cell]).distance(centre)) {
          holder[cell] = number;
        }
      }
    }
  }

  private void addBreach(BreachPlan plan) {
    Geometry where = place.toMetres(plan.place());
    Coordinate first = where.getCoordinate();
    if (where.getDimension() > 0) {
      var dyke = new Overtopping(land, where, plan);
      if (dyke.hasDyke()) {
        links.add(dyke);
        breaches.add(dyke::breaches);
        return;
      }
    } else {
      BreachSite site = BreachSite.near(ground, first);
      if (site != null) {
        var breach = new Breach(land, site, plan);
        links.add(breach);
        breaches.add(() -> List.of(breach));
        return;
      }
    }
    remarks.add(new Remark(Remark.Kind.NO_DYKE, "", first.x, first.y));
  }

  private void addStructures(Layer layer, int year) {
    Operation operation = layer.operation();
    for (Shape shape : layer.shapes()) {
      if (shape.applies(operation, year < 0 ? null : year)
          && place.toMetres(shape.geometry()) instanceof LineString line
          && !line.isEmpty()) {
        addStructure(layer, line);
      }
    }
  }

  private void addStructure(Layer layer, LineString line) {
    Coordinate from = line.getCoordinateN(0);
    Coordinate to = line.getCoordinateN(line.getNumPoints() - 1);
    CellGroup intake = end(from, to);
    CellGroup outlet = end(to, from);
    if (intake.isEmpty() || Arrays.equals(intake.cells, outlet.cells)) {
      Remark.Kind kind =
          intake.isEmpty() ? Remark.Kind.INTAKE_OUTSIDE : Remark.Kind.WITHIN_ONE_CELL;
      remarks.add(new Remark(kind, layer.name(), from.x, from.y));
      return;
    }
    if (outlet.isEmpty()) {
      remarks.add(new Remark(Remark.Kind.OUTLET_OUTSIDE, layer.name(), to.x, to.y));
    }
    Structure structure;
    if (layer.operation() instanceof Operation.Culvert culvert) {
      Double given = culvert.invert();
      double invert =
          given != null
              ? given
              : IntStream.of(ground.pixelNear(from), ground.pixelNear(to))
                  .filter(pixel -> pixel >= 0)
                  .mapToDouble(pixel -> ground.heights[pixel])
                  .max()
                  .orElseThrow();
      structure =
          new Culvert(layer.name(), culvert, from, to, intake, outlet, invert, line.getLength());
    } else {
      structure =
          new Pump(layer.name(), (Operation.Pump) layer.operation(), from, to, intake, outlet);
    }
    structures.add(structure);
    links.add(structure);
  }

  private CellGroup end(Coordinate own, Coordinate other) {
    int start = ground.pixelAt(own.x, own.y);
    return group(
        start < 0
            ? new int[0]
            : ground.patch(
                start,
                ground.heights[start] + SUMP_BANK,
                pixel -> {
                  Coordinate centre = ground.centre(pixel);
                  return centre.distance(own) <= Math.min(SUMP, centre.distance(other) / 2);
                }));
  }
}
