package polder.gl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.MappedByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.cluster.PackedCells;
import polder.cloud.index.IndexNode;
import polder.cloud.index.NodeColours;
import polder.cloud.index.StoredPoint;
import polder.scenario.layers.FillPoints;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Points in memory, ready to go to the GPU: those of a node, or the fill points of a tile.
 *
 * @param points each a {@link StoredPoint}
 * @param cornerX with cornerY and cornerZ, the lattice position that they are measured from
 * @param box in metres
 * @param spacing in metres, which all but a few of the points stay under in the whole scan
 * @param sampleSpacing in metres, between the points of this batch
 * @param dye a colour for each point, as 0xRRGGBB, that stands in for its own; or none at all
 * @param dyed whether the colours show an attribute, so that no colouring applies
 */
record Batch(
    ByteBuffer points,
    long cornerX,
    long cornerY,
    long cornerZ,
    Box box,
    double spacing,
    double sampleSpacing,
    boolean fill,
    IntBuffer dye,
    boolean dyed) {
  private static final IntBuffer NO_DYE = IntBuffer.allocate(0);
  private static final int SPACING_SAMPLE = 64;

  /** May wait for the disk, so that the thread that draws will not. */
  static Batch of(IndexNode node, Scan scan, @Nullable NodeColours colours) {
    ByteBuffer points = scan.index().points(node);
    if (points instanceof MappedByteBuffer mapped) {
      mapped.load();
    }
    IntBuffer words = points.asIntBuffer();
    double[] spacings =
        IntStream.range(0, Math.min(SPACING_SAMPLE, node.points()))
            .mapToDouble(i -> StoredPoint.spacing(words, i))
            .sorted()
            .toArray();
    return new Batch(
        points,
        node.cornerX(),
        node.cornerY(),
        node.cornerZ(),
        node.box().times(scan.metresPerUnit()),
        spacings[spacings.length * 9 / 10],
        node.childCount() == 0 ? 0 : node.spacing() * scan.metresPerUnit().y(),
        false,
        colours == null ? NO_DYE : IntBuffer.wrap(colours.of(node)),
        colours != null);
  }

  static Batch of(PackedCells cells, boolean dyed) {

    return new Batch(
        cells.points(),
        cells.corner().get(0),
        cells.corner().get(1),
        cells.corner().get(2),
        cells.box(),
        cells.spacing(),
        0,
        false,
        NO_DYE,
        dyed);
  }

  static Batch ofFill(Terrain.Key key, Scan scan, LayerStack layers) {
    Terrain.Tile tile = scan.site().terrain().tile(key);
    Lattice lattice = scan.lattice();
    var box =
        new Box(
            new Xyz(key.west(), key.south(), tile.lowest),
            new Xyz(key.west() + key.side(), key.south() + key.side(), tile.highest));
    long[] corner =
        IntStream.range(0, 3).mapToLong(axis -> lattice.steps(axis, box.min().get(axis))).toArray();
    var points =
        ByteBuffer.allocate(4 * Terrain.TILE * Terrain.TILE * StoredPoint.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    int spacing = StoredPoint.spacingCode(FillPoints.spacing(key));
    if (box.size().over(lattice.unit()).length() < Integer.MAX_VALUE) {
      FillPoints.in(
          key,
          scan.site(),
          layers,
          (x, y, z, classification, rgb) ->
              StoredPoint.put(
                  points,
                  (int) (lattice.steps(0, x) - corner[0]),
                  (int) (lattice.steps(1, y) - corner[1]),
                  (int) (lattice.steps(2, z) - corner[2]),
                  classification,
                  rgb,
                  spacing));
    }
    return new Batch(
        ByteBuffer.allocate(points.position()).put(points.flip()).flip(),
        corner[0],
        corner[1],
        corner[2],
        box,
        FillPoints.spacing(key),
        0,
        true,
        NO_DYE,
        false);
  }

  /**
   * Some of the points as the GPU takes them, in the spare buffer unless they can go as they are.
   */
  ByteBuffer slice(int first, int count, ByteBuffer spare) {
    ByteBuffer own = points.slice(first * StoredPoint.BYTES, count * StoredPoint.BYTES);
    if (own.isDirect() && !dye.hasRemaining()) {
      return own;
    }
    spare.clear().put(own).flip();
    for (int i = 0; i < count && dye.hasRemaining(); i++) {
      StoredPoint.setRgb(spare, i, dye.get(first + i));
    }
    return spare;
  }

  int count() {
    return points.limit() / StoredPoint.BYTES;
  }
}
