package polder.scenario.geo.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.referencing.operation.TransformException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Shapes;

/**
 * Moves geometries between two systems. Each geometry takes the datum shift for the place of its
 * middle: one straight between the two datums if there is one, and else by way of WGS 84.
 */
public final class Reprojection implements UnaryOperator<Geometry> {
  /** Modern datums within two metres of WGS 84: ETRS89, NAD83, GDA94, GDA2020, SIRGAS 2000. */
  private static final int[] NEAR_WGS84 = {4258, 4269, 4283, 7844, 4674};

  private final Graticule source;
  private final Graticule target;
  private final boolean fromDegrees;
  private final DatumShifts direct;
  private final DatumShifts sourceToWgs84;
  private final DatumShifts targetToWgs84;

  /**
   * @throws IllegalArgumentException if either is not tied to the earth
   */
  public Reprojection(HorizontalSystem from, HorizontalSystem to) {
    source = new Graticule(from.system());
    target = new Graticule(to.system());
    fromDegrees = from.isGeographic() && !to.isGeographic();
    boolean dutch =
        Stream.of(from, to)
            .allMatch(
                crs -> crs.epsg() == EpsgSystems.DUTCH_GRID || crs.epsg() == EpsgTables.WGS84);
    int sourceCode = dutch ? 0 : datumOf(source);
    int targetCode = dutch ? 0 : datumOf(target);
    sourceToWgs84 = toWgs84(source, sourceCode);
    targetToWgs84 = toWgs84(target, targetCode);
    if (sourceCode == targetCode && (sourceCode != 0 || haveOneUnknownDatum())) {
      direct = DatumShifts.everywhere(Helmert.NONE);
    } else {
      direct =
          sourceCode == 0 || targetCode == 0
              ? DatumShifts.UNKNOWN
              : DatumShifts.between(sourceCode, targetCode);
    }
  }

  /** A sentence for the user, if positions would go from one to the other with no datum shift. */
  public static Optional<String> warning(HorizontalSystem from, HorizontalSystem to) {
    if (from.text().equals(to.text())) {
      return Optional.empty();
    }
    var move = new Reprojection(from, to);
    if (!move.direct.shifts().isEmpty()) {
      return Optional.empty();
    }
    Optional<Graticule> adrift =
        move.sourceToWgs84.shifts().isEmpty()
            ? Optional.of(move.source)
            : Optional.of(move.target).filter(system -> move.targetToWgs84.shifts().isEmpty());
    return adrift.map(
        system ->
            "No datum shift is known for \""
                + system.base.getDatum().getName().getCode()
                + "\", so positions may be "
                + (system.spheroid.resembles(Spheroid.WGS84) ? "some" : "hundreds of")
                + " metres off; check them against the map.");
  }

  private static int datumOf(Graticule system) {
    int code = Datums.codeOf(system);
    return code == 0 || system.meridian == 0 ? code : Datums.fromGreenwich(code);
  }

  private boolean haveOneUnknownDatum() {
    String name = Datums.plain(source.base.getDatum().getName().getCode());
    return sourceToWgs84.shifts().isEmpty()
        && targetToWgs84.shifts().isEmpty()
        && !name.contains("unknown")
        && source.spheroid.resembles(target.spheroid)
        && name.equals(Datums.plain(target.base.getDatum().getName().getCode()));
  }

  private static DatumShifts toWgs84(Graticule system, int code) {
    if (Datums.isWgs84(system) || code == EpsgTables.WGS84) {
      return DatumShifts.everywhere(Helmert.NONE);
    }
    DatumShifts found =
        code == 0 ? DatumShifts.UNKNOWN : DatumShifts.between(code, EpsgTables.WGS84);
    for (int i = 0; code != 0 && found.shifts().isEmpty() && i < NEAR_WGS84.length; i++) {
      found = DatumShifts.between(code, NEAR_WGS84[i]);
    }
    return found.shifts().isEmpty()
        ? Datums.ownShift(system).map(DatumShifts::everywhere).orElse(found)
        : found;
  }

  /** One that has no place in the other system comes back empty. */
  @Override
  public Geometry apply(Geometry geometry) {
    if (geometry.isEmpty()) {
      return geometry;
    }
    try {
      Route route = routeAt(source.toDegrees(geometry.getEnvelopeInternal().centre()));
      Geometry moved = geometry.copy();
      moved.apply(route);
      return route.failed ? Shapes.FACTORY.createPoint() : moved;
    } catch (TransformException | IllegalArgumentException e) {
      return Shapes.FACTORY.createPoint();
    }
  }

  private Route routeAt(Coordinate degrees) {
    // Chosen by the place in WGS 84, so that the way back takes the same shift.
    Coordinate place =
        Spheroid.WGS84.toDegrees(
            helmertOf(sourceToWgs84.widest()).apply(source.spheroid.toGeocentric(degrees)));
    boolean noOtherWay = sourceToWgs84.shifts().isEmpty() || targetToWgs84.shifts().isEmpty();
    Optional<DatumShifts.Shift> straight =
        direct.at(place).or(() -> noOtherWay ? direct.widest() : Optional.empty());
    return straight.isPresent()
        ? new Route(helmertOf(straight), Helmert.NONE)
        : new Route(
            helmertOf(shiftAt(sourceToWgs84, place)), helmertOf(shiftAt(targetToWgs84, place)));
  }

  private static Optional<DatumShifts.Shift> shiftAt(DatumShifts shifts, Coordinate place) {
    return shifts.at(place).or(shifts::widest);
  }

  private static Helmert helmertOf(Optional<DatumShifts.Shift> shift) {
    return shift.map(DatumShifts.Shift::helmert).orElse(Helmert.NONE);
  }

  /** Moves each position, by shifts from the two datums to a common one. */
  private final class Route implements CoordinateSequenceFilter {
    private final Helmert fromSource;
    private final Helmert fromTarget;
    private final Helmert toSource;
    private final Helmert toTarget;
    private boolean failed;

    Route(Helmert fromSource, Helmert fromTarget) {
      this.fromSource = fromSource;
      this.fromTarget = fromTarget;
      toSource = fromSource.inverse();
      toTarget = fromTarget.inverse();
    }

    @Override
    public void filter(CoordinateSequence positions, int i) {
      try {
        Coordinate moved = move(positions.getCoordinate(i), source, fromSource, toTarget, target);
        if (fromDegrees) {
          // There and back through a shift is a centimetre off, as heights are dropped. Taking that
          // out here makes an export come back in place.
          Coordinate back = move(moved, target, fromTarget, toSource, source);
          Coordinate again = move(back, source, fromSource, toTarget, target);
          if (again.distance(moved) < 1) {
            moved = new Coordinate(2 * moved.x - again.x, 2 * moved.y - again.y);
          }
        }
        failed = !moved.isValid();
        positions.setOrdinate(i, CoordinateSequence.X, moved.x);
        positions.setOrdinate(i, CoordinateSequence.Y, moved.y);
      } catch (TransformException e) {
        failed = true;
      }
    }

    @Override
    public boolean isDone() {
      return failed;
    }

    @Override
    public boolean isGeometryChanged() {
      return true;
    }
  }

  private static Coordinate move(
      Coordinate position, Graticule from, Helmert first, Helmert second, Graticule to)
      throws TransformException {
    Coordinate degrees = from.toDegrees(position);
    if (!(Math.abs(degrees.y) <= 90 && Math.abs(degrees.x) <= 360)) {
      throw new TransformException("It lies off the earth.");
    }
    return to.fromDegrees(
        first.isNone() && second.isNone()
            ? degrees
            : to.spheroid.toDegrees(
                second.apply(first.apply(from.spheroid.toGeocentric(degrees)))));
  }
}
