package polder.cloud.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexNode;
import polder.cloud.las.LasFile;

/**
 * A reduced copy of a cloud, held in memory, that gives the map and the ground something to read
 * when the cloud has no index.
 */
public final class StandIn {
  /** About so many cells cover the cloud, seen from above. */
  private static final double COLUMNS = 250_000;

  private static final int MOST_POINTS = 1_000_000;

  private StandIn() {}

  public static CloudIndex of(LoosePoints points, Progress progress) throws IOException {
    Box box = points.box();
    Xyz size = box.size();
    double side =
        Math.max(
            1e-6,
            Math.max(
                Math.sqrt(
                    size.x() * size.y() / Math.min(COLUMNS, (double) points.summary().points())),
                Math.max(size.x(), Math.max(size.y(), size.z())) / 1000));
    List<Representative> cells;
    do {
      double now = side;
      Xyz sides = Xyz.of(axis -> Math.max(1, Math.rint(size.get(axis) / now)));
      cells =
          Clusterer.onCpu(points)
              .run(
                  ClusterGrid.over(
                      box,
                      new Clustering(
                          (int) sides.x(), (int) sides.y(), (int) sides.z(), false, 0, 1)),
                  1,
                  progress);
      side *= 1.5;
    } while (cells.size() > MOST_POINTS);
    Lattice own = points.files().get(0).schema().lattice();
    Xyz metres = points.metresPerUnit();
    var lattice =
        new Lattice(
            Xyz.of(
                axis ->
                    Math.max(Math.abs(own.unit().get(axis)), size.over(metres).get(axis) / 0x1p30)),
            own.origin());
    PackedCells packed =
        PackedCells.of(
            cells,
            new Lattice(lattice.unit().times(metres), lattice.origin().times(metres)),
            1e-6,
            Representative::rgb);
    Box bounds = requireNonNull(points.summary().bounds());
    var root =
        new IndexNode(
            0,
            packed.corner().get(0),
            packed.corner().get(1),
            packed.corner().get(2),
            new Box(
                Xyz.of(axis -> lattice.position(axis, packed.corner().get(axis))), bounds.max()),
            packed.spacing() / metres.y(),
            0,
            cells.size(),
            cells.size(),
            0,
            0);
    return CloudIndex.inMemory(
        points.files().stream().map(LasFile::path).toList(),
        points.summary(),
        lattice,
        metres,
        root,
        packed.points());
  }
}
