package polder.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.Parallel;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

/**
 * Flies a scanner over the landscape: shares an exact number of points among small plots, and
 * writes them as tiles.
 */
final class Survey {
  /** The landscape's south-west corner in the Dutch grid, which puts it in Zeeland. */
  static final Xyz CORNER = new Xyz(47_000, 396_000, 0);

  /** With fewer points than this the landscape is scanned more thinly; with more, it grows. */
  static final long USUAL_POINTS = 3_000_000;

  private static final int PLOT = 20;
  private static final int PLOTS_PER_TILE = 25;
  private static final double WATER_SHARE = 0.3;
  private static final double WALL_SHARE = 0.9;

  /** Steps of the R2 sequence, any stretch of which is evenly spread. */
  private static final double STEP_X = 0.7548776662466927;

  private static final double STEP_Y = 0.5698402909980532;

  final Buildings buildings;
  private final long points;
  private final int columns;
  private final int rows;

  Survey(long points) {
    this.points = points;
    double growth = Math.sqrt(Math.max(1, (double) points / USUAL_POINTS));
    columns = (int) Math.round(Land.WIDTH * growth / PLOT);
    rows = (int) Math.round(Land.HEIGHT * growth / PLOT);
    buildings = new Buildings(new Envelope(0, columns * PLOT, 0, rows * PLOT));
  }

  /** Returns the files written. */
  List<Path> write(Path folder, String extension, Progress progress) throws IOException {
    List<List<Envelope>> tiles = tiles();
    double[] before = new double[tiles.size() + 1];
    for (int i = 0; i < tiles.size(); i++) {
      before[i + 1] = before[i] + tiles.get(i).stream().mapToDouble(this::weight).sum();
    }
    var schema =
        LasSchema.of(PointFormat.standard(2), new Lattice(Xyz.ONE.times(0.001), CORNER))
            .withCrs(DeclaredCrs.ofMetric(28992));
    List<Path> files =
        tiles.stream()
            .map(
                plots ->
                    folder.resolve(
                        String.format(
                            Locale.ROOT,
                            "generated_%.0f_%.0f.%s",
                            CORNER.x() + plots.get(0).getMinX(),
                            CORNER.y() + plots.get(0).getMinY(),
                            extension)))
            .toList();
    var done = new AtomicLong();
    double perWeight = points / before[tiles.size()];
    Parallel.run(
        tiles.size(),
        Parallel.cores(),
        () ->
            tile -> {
              try (var writer = new LasWriter(files.get(tile), schema, Demo.SOFTWARE)) {
                double weight = before[tile];
                long next = Math.round(weight * perWeight);
                List<Envelope> plots = tiles.get(tile);
                for (int i = 0; i < plots.size(); i++) {
                  weight += weight(plots.get(i));
                  long end =
                      Math.round((i == plots.size() - 1 ? before[tile + 1] : weight) * perWeight);
                  scan(plots.get(i), next, (int) (end - next), schema.format(), writer);
                  progress.report((double) done.addAndGet(end - next) / points);
                  next = end;
                }
              }
            });
    return files;
  }

  private List<List<Envelope>> tiles() {
    Map<Integer, List<Envelope>> tiles = new TreeMap<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        tiles
            .computeIfAbsent(
                row / PLOTS_PER_TILE * columns + column / PLOTS_PER_TILE, key -> new ArrayList<>())
            .add(new Envelope(column * PLOT, (column + 1) * PLOT, row * PLOT, (row + 1) * PLOT));
      }
    }
    return List.copyOf(tiles.values());
  }

  private List<Building> standingIn(Envelope plot) {
    return buildings.near(plot).stream()
        .filter(
            building ->
                Math.floor(building.x() / PLOT) * PLOT == plot.getMinX()
                    && Math.floor(building.y() / PLOT) * PLOT == plot.getMinY())
        .toList();
  }

  /** Open water returns fewer points, and walls add some. */
  private double weight(Envelope plot) {
    boolean open = Land.inland(plot.centre().x, plot.centre().y) < -125;
    return PLOT * PLOT * (open ? WATER_SHARE : 1)
        + WALL_SHARE * standingIn(plot).stream().mapToDouble(Building::wallArea).sum();
  }

  private void scan(Envelope plot, long first, int count, PointFormat format, LasWriter writer)
      throws IOException {
    Building[] roofs = buildings.near(plot).toArray(Building[]::new);
    Tree[] trees = Tree.near(plot, buildings).toArray(Tree[]::new);
    var hit = new Hit();
    byte[] record = new byte[format.length()];
    double perWeight = count / weight(plot);
    long pulse = first;
    for (Building building : standingIn(plot)) {
      for (long end = pulse + (long) (WALL_SHARE * building.wallArea() * perWeight);
          pulse < end;
          pulse++) {
        building.strikeWall(fraction(pulse * STEP_X), fraction(pulse * STEP_Y), hit);
        write(hit, pulse, format, record, writer);
      }
    }
    for (; pulse < first + count; pulse++) {
      hit.x = plot.getMinX() + PLOT * fraction(pulse * STEP_X);
      hit.y = plot.getMinY() + PLOT * fraction(pulse * STEP_Y);
      Land.strike(hit.x, hit.y, hit);
      for (Building building : roofs) {
        building.strikeRoof(hit);
      }
      double dice = Noise.at(pulse, 0, 40);
      for (Tree tree : trees) {
        tree.strike(hit, dice);
      }
      write(hit, pulse, format, record, writer);
    }
  }

  private static double fraction(double value) {
    return value - Math.floor(value);
  }

  private static void write(
      Hit hit, long pulse, PointFormat format, byte[] record, LasWriter writer) throws IOException {
    double grain = (Noise.at(pulse, 0, 41) - 0.5) * (hit.classification == Hit.WATER ? 0.25 : 1);
    hit.light *= 1 + 0.07 * grain;
    format.setSteps(record, 0, 0, (int) (1000 * hit.x));
    format.setSteps(record, 0, 1, (int) (1000 * hit.y));
    format.setSteps(record, 0, 2, (int) (1000 * hit.z + 30 * grain));
    for (int channel = 0; channel < 3; channel++) {
      format.setColour(record, 0, channel, 257 * hit.channel(channel));
    }
    format.setIntensity(
        record,
        0,
        (hit.channel(0) + 2 * hit.channel(1)) * (hit.classification == Hit.WATER ? 1 : 4));
    format.setClassification(record, 0, hit.classification);
    format.setReturn(record, 0, 1, 1);
    writer.write(record, 0);
  }
}
