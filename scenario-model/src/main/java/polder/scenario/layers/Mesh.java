package polder.scenario.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import polder.scenario.Shapes;

/**
 * The triangles of a layer's shapes: a constrained Delaunay triangulation of each polygon, and for
 * each piece of a line a triangle whose last two corners are the same.
 */
final class Mesh {
  /** A float cannot place a longer edge within a centimetre. */
  private static final double LONGEST_EDGE = 4000;

  /** Outlines longer than this get extra corners when the ground is sampled at the corners. */
  private static final double SMALL_OUTLINE = 200;

  private static final int FEW_CORNERS = 24;

  /** One shape's corners, as x and y in turn, and three corner numbers for each triangle. */
  static final class Piece {
    final double[] xy;
    final int[] triangles;

    /** For each triangle, a bit for each of its edges that is part of the outline. */
    final byte[] outline;

    final CornerGround ground;

    private Piece(double[] xy, int[] triangles, byte[] outline) {
      ground = new CornerGround(xy.length / 2);
      this.xy = xy;
      this.triangles = triangles;
      this.outline = outline;
    }
  }

  final List<Piece> pieces;
  final double[] xy;
  final int[] triangles;
  final byte[] outline;

  /** The number of the shape that each triangle belongs to. */
  final int[] shapeOf;

  Mesh(List<Piece> pieces) {
    this.pieces = pieces;
    xy = new double[pieces.stream().mapToInt(piece -> piece.xy.length).sum()];
    shapeOf = new int[pieces.stream().mapToInt(piece -> piece.outline.length).sum()];
    triangles = new int[3 * shapeOf.length];
    outline = new byte[shapeOf.length];
    int corners = 0;
    int count = 0;
    for (int shape = 0; shape < pieces.size(); shape++) {
      Piece piece = pieces.get(shape);
      System.arraycopy(piece.xy, 0, xy, 2 * corners, piece.xy.length);
      System.arraycopy(piece.outline, 0, outline, count, piece.outline.length);
      for (int i = 0; i < piece.triangles.length; i++) {
        triangles[3 * count + i] = corners + piece.triangles[i];
      }
      Arrays.fill(shapeOf, count, count + piece.outline.length, shape);
      corners += piece.xy.length / 2;
      count += piece.outline.length;
    }
  }

  int size() {
    return shapeOf.length;
  }

  double x(int triangle, int corner) {
    return xy[2 * triangles[3 * triangle + corner]];
  }

  double y(int triangle, int corner) {
    return xy[2 * triangles[3 * triangle + corner] + 1];
  }

  Envelope envelope() {
    var envelope = new Envelope();
    for (int i = 0; i < xy.length; i += 2) {
      envelope.expandToInclude(xy[i], xy[i + 1]);
    }
    return envelope;
  }

  /**
   * Repairs a shape, cuts it off at {@code limit} and triangulates it.
   *
   * @param followsGround whether levels will be sampled at the corners, which must then lie close
   *     together
   */
  static Piece triangulate(Geometry shape, Envelope limit, boolean followsGround) {
    List<Geometry> parts = List.of();
    if (limit.intersects(shape.getEnvelopeInternal())) {
      Geometry valid =
          isSmallAndSimple(shape) || shape.isValid() ? shape : GeometryFixer.fix(shape);
      if (!limit.covers(valid.getEnvelopeInternal())) {
        valid =
            OverlayNGRobust.overlay(
                valid, Shapes.FACTORY.toGeometry(limit), OverlayNG.INTERSECTION);
      }
      double length = valid.getLength();
      boolean small = length < SMALL_OUTLINE && shape.getDimension() == 2;
      double longest =
          followsGround && !small
              ? Math.max(5, length / (shape.getDimension() == 2 ? 400 : 4000))
              : LONGEST_EDGE;
      parts =
          Shapes.parts(
              length > longest
                  ? org.locationtech.jts.densify.Densifier.densify(valid, longest)
                  : valid);
    }
    var builder = new Builder();
    for (Geometry part : parts) {
      if (part.getDimension() == shape.getDimension()) {
        builder.add(part);
      }
    }
    return builder.build();
  }

  /**
   * Most building footprints: a ring of a few edges that do not meet, which is quicker to see than
   * general validity.
   */
  private static boolean isSmallAndSimple(Geometry shape) {
    if (!(shape instanceof Polygon polygon)
        || polygon.getNumInteriorRing() > 0
        || shape.getNumPoints() > FEW_CORNERS
        || shape.getArea() == 0) {
      return false;
    }
    Coordinate[] ring = polygon.getExteriorRing().getCoordinates();
    var crossing = new RobustLineIntersector();
    for (int i = 0; i < ring.length - 1; i++) {
      for (int j = i + 2; j < ring.length - (i == 0 ? 2 : 1); j++) {
        crossing.computeIntersection(ring[i], ring[i + 1], ring[j], ring[j + 1]);
        if (crossing.hasIntersection()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Such a polygon does not need the general triangulator. */
  private static boolean isConvexQuad(Geometry shape) {
    if (!(shape instanceof Polygon) || shape.getNumPoints() != 5) {
      return false;
    }
    Coordinate[] ring = shape.getCoordinates();
    int turns = 0;
    for (int i = 0; i < 4; i++) {
      turns += Orientation.index(ring[i], ring[(i + 1) % 4], ring[(i + 2) % 4]);
    }
    return Math.abs(turns) == 4;
  }

  private static final class Builder {
    private final List<Coordinate> corners = new ArrayList<>();
    private final IntList triangles = new IntList();
    private final IntList outline = new IntList();

    void add(Geometry part) {
      Coordinate[] ring = part.getCoordinates();
      int first = corners.size();
      if (part instanceof LineString) {
        Collections.addAll(corners, ring);
        for (int i = first; i < corners.size() - 1; i++) {
          add(i, i + 1, i + 1, 7);
        }
      } else if (isConvexQuad(part)) {
        // Delaunay: the diagonal leaves the pair of opposite corners whose angles add up to less.
        int start =
            Angle.angleBetween(ring[0], ring[1], ring[2])
                        + Angle.angleBetween(ring[2], ring[3], ring[0])
                    > Math.PI
                ? 1
                : 0;
        Collections.addAll(corners, ring[start], ring[start + 1], ring[start + 2], ring[start + 3]);
        add(first, first + 1, first + 2, 3);
        add(first + 2, first + 3, first, 3);
      } else {
        addPolygon(part);
      }
    }

    private void addPolygon(Geometry polygon) {
      Map<Coordinate, Integer> numbers = new HashMap<>();
      for (org.locationtech.jts.triangulate.tri.Tri triangle :
          new ConstrainedDelaunayTriangulator(polygon).getTriangles()) {
        int[] corner = new int[3];
        int edges = 0;
        for (int i = 0; i < 3; i++) {
          corner[i] =
              numbers.computeIfAbsent(
                  triangle.getCoordinate(i),
                  position -> {
                    corners.add(position);
                    return corners.size() - 1;
                  });
          edges |= triangle.hasAdjacent(i) ? 0 : 1 << i;
        }
        add(corner[0], corner[1], corner[2], edges);
      }
    }

    private void add(int a, int b, int c, int edges) {
      triangles.add(a);
      triangles.add(b);
      triangles.add(c);
      outline.add(edges);
    }

    Piece build() {
      double[] xy = new double[2 * corners.size()];
      Arrays.setAll(xy, i -> corners.get(i / 2).getOrdinate(i % 2));
      byte[] edges = new byte[outline.size()];
      for (int i = 0; i < edges.length; i++) {
        edges[i] = (byte) outline.get(i);
      }
      return new Piece(xy, triangles.toArray(), edges);
    }
  }
}
