package polder.vector;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Shapes;

/**
 * Reads well-known binary, with the curved types that JTS lacks. Arcs become straight pieces, and
 * heights and measures are dropped.
 */
final class Wkb {
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int MULTI_POINT = 4;
  private static final int MULTI_LINE = 5;
  private static final int MULTI_POLYGON = 6;
  private static final int COLLECTION = 7;
  private static final int CIRCULAR_STRING = 8;
  private static final int COMPOUND_CURVE = 9;
  private static final int CURVE_POLYGON = 10;
  private static final int MULTI_CURVE = 11;
  private static final int MULTI_SURFACE = 12;
  private static final int POLYHEDRAL_SURFACE = 15;
  private static final int TIN = 16;
  private static final int TRIANGLE = 17;

  private static final int MAX_DEPTH = 50;
  private static final int MAX_ARC_CORNERS = 2_000_000;

  private final ByteBuffer bytes;
  private final Arcs arcs;
  private int arcCorners;

  private Wkb(ByteBuffer bytes, Arcs arcs) {
    this.bytes = bytes;
    this.arcs = arcs;
  }

  /**
   * @throws IllegalArgumentException if the bytes are no geometry
   */
  static Geometry read(ByteBuffer bytes, Arcs arcs) {
    try {
      return new Wkb(bytes, arcs).geometry(0);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("cut short", e);
    }
  }

  private Geometry geometry(int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("nested too deeply");
    }
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    // ISO adds 1000 for heights and 2000 for measures. PostGIS sets the top bits for heights,
    // measures and a system's number.
    int code = bytes.getInt();
    int type = code & 0xFFFF;
    int extras = Integer.bitCount((type / 1000) | (code >>> 30));
    if ((code & 0x2000_0000) != 0) {
      bytes.getInt();
    }
    Supplier<List<Coordinate>> corners = () -> list(() -> position(extras, false));
    Supplier<List<Geometry>> parts = () -> list(() -> geometry(depth + 1));
    return switch (type % 1000) {
      case POINT -> {
        Coordinate place = position(extras, true);
        yield place.isValid() ? Shapes.FACTORY.createPoint(place) : Shapes.FACTORY.createPoint();
      }
      case LINE -> line(corners.get());
      case CIRCULAR_STRING -> line(straightened(corners.get()));
      case COMPOUND_CURVE -> {
        var joined = new CoordinateList();
        parts.get().forEach(part -> joined.add(part.getCoordinates(), false));
        yield line(joined);
      }
      case POLYGON, TRIANGLE -> Shapes.withHoles(list(() -> Shapes.ring(corners.get())));
      case CURVE_POLYGON ->
          Shapes.withHoles(
              parts.get().stream()
                  .map(ring -> Shapes.ring(Arrays.asList(ring.getCoordinates())))
                  .toList());
      case MULTI_POINT,
          MULTI_LINE,
          MULTI_POLYGON,
          COLLECTION,
          MULTI_CURVE,
          MULTI_SURFACE,
          POLYHEDRAL_SURFACE,
          TIN ->
          Shapes.FACTORY.createGeometryCollection(parts.get().toArray(Geometry[]::new));
      default -> throw new IllegalArgumentException("type " + type);
    };
  }

  /** The count is not trusted with memory: a false one runs out of bytes first. */
  private <T> List<T> list(Supplier<T> element) {
    List<T> list = new ArrayList<>();
    for (long left = Integer.toUnsignedLong(bytes.getInt()); left > 0; left--) {
      list.add(element.get());
    }
    return list;
  }

  private Coordinate position(int extras, boolean mayBeEmpty) {
    var position = new Coordinate(bytes.getDouble(), bytes.getDouble());
    for (int i = 0; i < extras; i++) {
      bytes.getDouble();
    }
    if (!mayBeEmpty && !position.isValid()) {
      throw new IllegalArgumentException("not a position");
    }
    return position;
  }

  private static Geometry line(List<Coordinate> corners) {
    return Shapes.FACTORY.createLineString(
        corners.size() < 2 ? new Coordinate[0] : corners.toArray(Coordinate[]::new));
  }

  private List<Coordinate> straightened(List<Coordinate> points) {
    if (points.isEmpty()) {
      return points;
    }
    if (points.size() % 2 == 0) {
      throw new IllegalArgumentException("an arc lacks its end");
    }
    List<Coordinate> corners = new ArrayList<>(points.subList(0, 1));
    for (int i = 2; i < points.size(); i += 2) {
      List<Coordinate> arc = arcs.through(points.get(i - 2), points.get(i - 1), points.get(i));
      arcCorners += arc.size();
      if (arcCorners > MAX_ARC_CORNERS || !arc.stream().allMatch(Coordinate::isValid)) {
        throw new IllegalArgumentException("arcs beyond measure");
      }
      corners.addAll(arc);
    }
    return corners;
  }
}
