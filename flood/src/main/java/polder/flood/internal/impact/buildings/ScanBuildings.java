package polder.flood.internal.impact.buildings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.ScannedGround;

/**
 * Estimates the buildings of a scan. Its blocks come from the building class or, where a scan has
 * none, as in AHN2, from what is high, wide and smooth and lets no point through to the ground.
 */
final class ScanBuildings {
  /** A roof is at least this many metres above the ground. */
  static final double LOWEST_ROOF = 2;

  /** In m². */
  private static final double SMALLEST = 12;

  /** A roof bends less than this many metres over three pixels, and a tree's crown more. */
  private static final double SMOOTH = 0.35;

  /** The share of a block's inner pixels that must be so smooth. */
  private static final double SMOOTH_SHARE = 0.2;

  private ScanBuildings() {}

  static boolean showsRoofs(ScannedGround scan) {
    return !scan.buildings.isEmpty()
        || IntStream.range(0, scan.grid.size()).anyMatch(pixel -> mayBeRoof(scan, pixel));
  }

  static boolean mayBeRoof(ScannedGround scan, int pixel) {
    return scan.buildings.isEmpty()
        ? scan.grid.cell() <= ScannedGround.COARSEST_FOR_ROOFS
            && scan.roofHeight(pixel) >= LOWEST_ROOF
        : scan.buildings.get(pixel);
  }

  static List<Footprint> of(ScannedGround scan) {
    Grid grid = scan.grid;
    double pixelArea = grid.cell() * grid.cell();
    var left = new BitSet();
    IntStream.range(0, grid.size()).filter(pixel -> mayBeRoof(scan, pixel)).forEach(left::set);
    List<int[]> blocks = new ArrayList<>();
    for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(start)) {
      blocks.add(takeBlock(start, left, grid));
    }
    return blocks.parallelStream()
        .filter(block -> block.length * pixelArea >= SMALLEST)
        .filter(block -> !scan.buildings.isEmpty() || isSmooth(block, scan))
        .flatMap(block -> new RoofSplit(block, scan).buildings().stream())
        .map(
            pixels ->
                new Footprint(
                    Footprint.centre(middle(pixels, grid), grid),
                    pixels.length * pixelArea,
                    pixels,
                    false))
        .toList();
  }

  /** Clears the pixels that join on to one, and gives them in rising order. */
  private static int[] takeBlock(int start, BitSet left, Grid grid) {
    List<Integer> pixels = new ArrayList<>(List.of(start));
    left.clear(start);
    for (int i = 0; i < pixels.size(); i++) {
      grid.neighbours(
          pixels.get(i),
          next -> {
            if (left.get(next)) {
              left.clear(next);
              pixels.add(next);
            }
          });
    }
    return pixels.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private static boolean isSmooth(int[] block, ScannedGround scan) {
    int inner = 0;
    int smooth = 0;
    for (int pixel : block) {
      double bend =
          Math.max(bend(pixel, 1, block, scan), bend(pixel, scan.grid.columns(), block, scan));
      inner += Double.isNaN(bend) ? 0 : 1;
      smooth += bend < SMOOTH * scan.grid.cell() ? 1 : 0;
    }
    return smooth >= 2 && smooth >= SMOOTH_SHARE * inner;
  }

  /** The second difference of the heights; NaN at the block's edge. */
  private static double bend(int pixel, int step, int[] block, ScannedGround scan) {
    return Arrays.binarySearch(block, pixel - step) < 0
            || Arrays.binarySearch(block, pixel + step) < 0
        ? Double.NaN
        : Math.abs(
            scan.roofHeight(pixel - step)
                + scan.roofHeight(pixel + step)
                - 2 * scan.roofHeight(pixel));
  }

  /** The one nearest to their centre of gravity. */
  private static int middle(int[] pixels, Grid grid) {
    int columns = grid.columns();
    double x = Arrays.stream(pixels).map(pixel -> pixel % columns).average().orElseThrow();
    double y = Arrays.stream(pixels).map(pixel -> pixel / columns).average().orElseThrow();
    int nearest = pixels[0];
    double least = Double.POSITIVE_INFINITY;
    for (int pixel : pixels) {
      int row = pixel / columns;
      double distance = Math.hypot(pixel % columns - x, row - y);
      if (distance < least) {
        least = distance;
        nearest = pixel;
      }
    }
    return nearest;
  }
}
