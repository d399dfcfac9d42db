package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.TestCloud;
import polder.scenario.FloodEvent;

/**
 * A flood's figures on random clipped polders, against a plain flood fill of their cells, however
 * the same land is handed in.
 */
@PropertyDefaults(tries = 8, shrinking = ShrinkingMode.OFF)
class SameTerrainTest {
  private static final int COLUMNS = 90;
  private static final int ROWS = 70;
  private static final double LEVEL = 2;

  private Path folder;

  /** Rolling land with a slanting dyke across it, clipped to an oval with two bites out of it. */
  private static final class Polder {
    final Random random;
    final double cell;
    final TestRaster raster;
    final boolean[][] wet = new boolean[ROWS][COLUMNS];
    double area;
    double volume;
    double dataArea;

    Polder(long seed) {
      random = new Random(seed);
      cell = new double[] {0.5, 1, 2, 5}[random.nextInt(4)];
      double slant = random.nextDouble() - 0.5;
      double phase = 6 * random.nextDouble();
      double[] bites = random.doubles(2, 0.3, 2 * Math.PI - 0.3).toArray();
      DoubleBinaryOperator ground =
          (u, v) -> {
            boolean bitten =
                Arrays.stream(bites)
                    .anyMatch(at -> Math.hypot(u + 44 * Math.cos(at), v - 34 * Math.sin(at)) < 9);
            return bitten || Math.hypot(u / 44, v / 34) > 1
                ? Double.NaN
                : Math.max(
                    0.05 * Math.sin(u / 9 + phase) * Math.cos(v / 7),
                    3 - Math.max(0, Math.abs(u + slant * v) - 2) / 2);
          };
      raster =
          TestRaster.of(
              COLUMNS,
              ROWS,
              cell,
              cell,
              (x, y) -> ground.applyAsDouble(x / cell - 45, y / cell - 35));
      Deque<int[]> waiting = new ArrayDeque<>(List.of(new int[] {25, 35}));
      while (!waiting.isEmpty()) {
        int[] at = waiting.pop();
        if (!wet[at[1]][at[0]] && raster.rows()[at[1]][at[0]] < LEVEL) {
          wet[at[1]][at[0]] = true;
          double depth = LEVEL - raster.rows()[at[1]][at[0]];
          area += depth > Flood.FLOODED ? cell * cell : 0;
          volume += depth * cell * cell;
          for (int[] side : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            waiting.push(new int[] {at[0] + side[0], at[1] + side[1]});
          }
        }
      }
      for (float[] row : raster.rows()) {
        dataArea += cell * cell * IntStream.range(0, COLUMNS).filter(i -> row[i] == row[i]).count();
      }
    }

    Coordinate source(TestRaster placed) {
      return placed.place(25.5 * cell, 35.5 * cell);
    }

    void check(TestLand land, Coordinate source, double percent) throws IOException {
      Impact impact = land.still(source, LEVEL).impact();
      assertThat(impact.floodedArea()).isCloseTo(area, withinPercentage(percent));
      assertThat(impact.volume()).isCloseTo(volume, withinPercentage(percent));
    }
  }

  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("polder");
  }

  @AfterTry
  void deleteFolder() throws IOException {
    try (var files = Files.walk(folder)) {
      for (Path file : files.sorted(java.util.Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private TestLand open(TestRaster raster) throws IOException {
    return TestLand.open(raster.write(Files.createTempFile(folder, "terrain", ".tif")));
  }

  @Property(seed = "1953")
  void turned(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    TestRaster square = polder.raster.turned(Math.PI / 2 * polder.random.nextInt(4));
    polder.check(open(square), polder.source(square), 0.1);
    TestRaster askew = polder.raster.turned(2 * Math.PI * polder.random.nextDouble());
    TestLand land = open(askew);
    polder.check(land, polder.source(askew), 1);
    assertThat(land.still(polder.source(askew), LEVEL).weakest()).isCloseTo(3, within(0.001));
  }

  @Property(seed = "1953")
  void clippedBeyondTheWatersReach(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    double slope = 2 * polder.random.nextDouble() - 1;
    for (int row = 0; row < ROWS; row++) {
      int last = row;
      int shore = IntStream.range(0, COLUMNS).filter(i -> polder.wet[last][i]).max().orElse(0);
      int cut = (int) Math.max(Math.max(shore + 8, 50), 60 + slope * (row - 35));
      Arrays.fill(polder.raster.rows()[row], Math.min(COLUMNS, cut), COLUMNS, Float.NaN);
    }
    polder.check(open(polder.raster), polder.source(polder.raster), 0.1);
  }

  @Property(seed = "1953")
  void tiledDifferently(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    int column = 20 + polder.random.nextInt(50);
    int row = 20 + polder.random.nextInt(30);
    int overlap = polder.random.nextInt(4);
    for (TestRaster tile :
        List.of(
            polder.raster.part(0, 0, column + overlap, ROWS),
            polder.raster.part(column, 0, COLUMNS - column, row + overlap),
            polder.raster.part(column, row, COLUMNS - column, ROWS - row))) {
      tile.write(
          folder.resolve(polder.random.nextInt(1000) + "/" + polder.random.nextInt() + ".tif"));
    }
    polder.check(TestLand.open(folder), polder.source(polder.raster), 0.1);
  }

  @Property(seed = "1953")
  void inFeet(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    polder.check(open(polder.raster.inFeet()), polder.source(polder.raster.inFeet()), 0.1);
  }

  @Property(seed = "1953")
  void asATurnedScanInTiles(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    double angle = 2 * Math.PI * polder.random.nextDouble();
    TestRaster placed = TestRaster.of(COLUMNS, ROWS, 1, 1, (x, y) -> 0).turned(angle);
    List<TestCloud> tiles = List.of(new TestCloud(), new TestCloud());
    for (int i = 0; i < 8 * COLUMNS * ROWS; i++) {
      double u = COLUMNS * polder.random.nextDouble();
      double v = ROWS * polder.random.nextDouble();
      float height = polder.raster.rows()[(int) v][(int) u];
      if (!Float.isNaN(height)) {
        Coordinate place = placed.place(u, v);
        tiles.get(u + v < 70 ? 0 : 1).add(place.x, place.y, height, 2, 0);
      }
    }
    TestLand.Outcome outcome =
        TestLand.open(
                tiles.get(0).write(folder.resolve("a.las")),
                tiles.get(1).write(folder.resolve("b.las")))
            .still(placed.place(25.5, 35.5), LEVEL);
    // A scan has no sharp edge: each cell that holds a point counts whole.
    assertThat(outcome.impact().floodedArea())
        .isCloseTo(polder.area / polder.cell / polder.cell, withinPercentage(5));
    assertThat(outcome.weakest()).isCloseTo(3, within(0.1));
  }

  @Property(seed = "1953")
  void noFloodCoversMoreThanTheData(@ForAll long seed) throws IOException {
    var polder = new Polder(seed);
    TestLand land = open(polder.raster);
    Coordinate source = polder.source(polder.raster);
    assertThat(land.still(source, 50).impact().floodedArea()).isEqualTo(polder.dataArea);
    for (int times : new int[] {2, 3, 4, 7}) {
      FloodEvent deluge =
          FloodEvent.at(source.x, source.y, new FloodEvent.Still(50))
              .withSettings(0, 0.05, times * polder.cell);
      assertThat(land.flood(deluge).impact().floodedArea())
          .as("on cells %d times as wide", times)
          .isBetween(0.9 * polder.dataArea, 1.000_001 * polder.dataArea);
    }
  }
}
