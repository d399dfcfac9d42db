package polder.flood.ground;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Progress;
import polder.scenario.geo.RasterFile;

/**
 * Compares terrain tiles where they overlap. One that stands metres above another here and there,
 * and hardly ever under it, is a surface model (DSM) beside its terrain model (DTM), as AHN's
 * downloads come. It is left out wherever the other lies, also in the gaps that houses leave there.
 */
final class TerrainOverlaps {
  private static final int SAMPLES = 200;

  /** In metres: a roof or a tree, and a difference that is worth a word. */
  private static final double OBJECT = 1;

  private static final double DISAGREEMENT = 0.1;

  /** The share of an overlap that objects take up in a surface model, at least. */
  private static final double OBJECTS = 0.002;

  private static final int MOST_NOTES = 3;

  private final Map<Path, List<TerrainTile>> terrainUnder = new HashMap<>();
  private final List<String> surfaces = new ArrayList<>();
  private final List<String> disagreements = new ArrayList<>();

  TerrainOverlaps(List<TerrainTile> tiles, Progress progress) throws IOException {
    for (int i = 0; i < tiles.size(); i++) {
      progress.report((double) i / tiles.size());
      for (int j = 0; j < i; j++) {
        compare(tiles.get(j), tiles.get(i));
      }
    }
  }

  /** The terrain models that take the place of a tile. */
  List<TerrainTile> replacing(TerrainTile tile) {
    return terrainUnder.getOrDefault(tile.file(), List.of());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (List<String> kind : List.of(surfaces, disagreements)) {
      notes.addAll(kind.subList(0, Math.min(MOST_NOTES, kind.size())));
      if (kind.size() > MOST_NOTES) {
        notes.add("The same goes for " + (kind.size() - MOST_NOTES) + " more pairs of tiles.");
      }
    }
    return notes;
  }

  private void compare(TerrainTile a, TerrainTile b) throws IOException {
    Envelope shared =
        a.outline().getEnvelopeInternal().intersection(b.outline().getEnvelopeInternal());
    if (shared.minExtent() <= 1.5 * Math.max(a.cellWidth(), b.cellWidth())) {
      return;
    }
    List<Coordinate> places =
        IntStream.range(0, SAMPLES * SAMPLES)
            .mapToObj(
                i ->
                    new Coordinate(
                        shared.getMinX() + shared.getWidth() * (i % SAMPLES + 0.5) / SAMPLES,
                        shared.getMinY()
                            + shared.getHeight() * (Math.floorDiv(i, SAMPLES) + 0.5) / SAMPLES))
            .toList();
    double[] first = heights(a, places);
    double[] second = heights(b, places);
    double[] both =
        IntStream.range(0, first.length)
            .mapToDouble(i -> second[i] - first[i])
            .filter(Double::isFinite)
            .toArray();
    if (both.length == 0) {
      return;
    }
    if (isSurfaceOver(second, first, both.length)) {
      replace(b, a);
    } else if (isSurfaceOver(first, second, both.length)) {
      replace(a, b);
    } else if (Math.abs(a.cellWidth() * a.cellHeight() / b.cellWidth() / b.cellHeight() - 1) < 0.02
        && Arrays.stream(both).filter(apart -> Math.abs(apart) > DISAGREEMENT).count()
            > OBJECTS * both.length) {
      disagreements.add(
          String.format(
              Locale.ROOT,
              "%s and %s overlap, and differ there by up to %.2f m. Their mean is used; open just one to choose.",
              a.file().getFileName(),
              b.file().getFileName(),
              Arrays.stream(both).map(Math::abs).max().orElseThrow()));
    }
  }

  /** A terrain model may also be empty under its houses, where the other then shows a roof. */
  private static boolean isSurfaceOver(double[] upper, double[] lower, int shared) {
    double[] ground = Arrays.stream(lower).filter(Double::isFinite).sorted().toArray();
    double high = ground[(int) (0.99 * (ground.length - 1))];
    int above = 0;
    int below = 0;
    int roofs = 0;
    int extra = 0;
    for (int i = 0; i < upper.length; i++) {
      above += upper[i] - lower[i] > OBJECT ? 1 : 0;
      below += lower[i] - upper[i] > OBJECT ? 1 : 0;
      boolean only = Double.isNaN(lower[i]) && !Double.isNaN(upper[i]);
      extra += only ? 1 : 0;
      roofs += only && upper[i] > high + 2 * OBJECT ? 1 : 0;
    }
    int objects = above + (extra < shared / 2 && 2 * roofs > extra ? roofs : 0);
    return objects > OBJECTS * shared && objects > 10 * below;
  }

  private void replace(TerrainTile surface, TerrainTile terrain) {
    terrainUnder.computeIfAbsent(surface.file(), file -> new ArrayList<>()).add(terrain);
    surfaces.add(
        surface.file().getFileName()
            + " overlaps "
            + terrain.file().getFileName()
            + " and stands above it, as a surface model with roofs and trees does, so only "
            + terrain.file().getFileName()
            + " is used there.");
  }

  /** In metres; NaN where it has no data. */
  private static double[] heights(TerrainTile tile, List<Coordinate> places) throws IOException {
    List<Coordinate> cells = places.stream().map(place -> tile.cellAt(place.x, place.y)).toList();
    double[] heights = new double[cells.size()];
    try (RasterFile raster = RasterFile.open(tile.file())) {
      int strip = Math.max(1, (1 << 20) / raster.width());
      int top = -strip;
      float[] rows = new float[0];
      for (int i :
          IntStream.range(0, heights.length)
              .boxed()
              .sorted(Comparator.comparingDouble(number -> cells.get(number).y))
              .toList()) {
        int column = (int) Math.floor(cells.get(i).x);
        int row = (int) Math.floor(cells.get(i).y);
        heights[i] = Double.NaN;
        if (column >= 0 && column < raster.width() && row >= 0 && row < raster.height()) {
          if (row >= top + strip) {
            top = row;
            rows = raster.rows(top, Math.min(strip, raster.height() - top));
          }
          heights[i] = rows[(row - top) * raster.width() + column] * tile.metresPerHeight();
        }
      }
    }
    return heights;
  }
}
