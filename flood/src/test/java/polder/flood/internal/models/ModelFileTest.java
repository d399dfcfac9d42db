package polder.flood.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.flood.ground.Grid;
import polder.flood.internal.models.TestResults.Format;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;

/**
 * Most models here have two cells of 10 m side by side. The ground under them has pixels of 1 m and
 * rises 0.1 m a row to the north, from 0.
 */
class ModelFileTest {
  private static final int WEST = 5;
  private static final int EAST = 15;
  private static final int ROW = 20;

  @TempDir Path folder;

  private static FineGround ground(double west, double south) {
    float[] heights = new float[10 * ROW];
    for (int pixel = 0; pixel < heights.length; pixel++) {
      heights[pixel] = pixel / ROW * 0.1f;
    }
    return new FineGround(new Grid(west, south, 1, ROW, 10), heights);
  }

  private Path write(TestResults results, Format format) throws IOException {
    return results.write(Files.createTempFile(folder, "results", ".nc"), format);
  }

  private static MeshWater play(Path file) throws IOException {
    return MeshWater.read(file, ground(0, 0), Georeference.LOCAL, 1e6, Progress.NONE);
  }

  private static void assertDepth(float found, double expected) {
    assertThat((double) found).isCloseTo(expected, within(1e-4));
  }

  private static TestResults ugrid(double[] x, double[] y, int width, double... faces) {
    return new TestResults()
        .list("Mesh2d", 0)
        .with("cf_role", "mesh_topology")
        .with("node_coordinates", "mesh2d_node_x mesh2d_node_y")
        .with("face_node_connectivity", "Mesh2d_face_nodes")
        .list("Mesh2d_node_x", x)
        .list("Mesh2d_node_y", y)
        .table("Mesh2d_face_nodes", width, faces)
        .with("start_index", 1)
        .with("_FillValue", -999);
  }

  private static TestResults twoFaces() {
    return ugrid(
        new double[] {0, 10, 20, 20, 10, 0},
        new double[] {0, 0, 0, 10, 10, 10},
        5,
        1,
        2,
        5,
        6,
        -999,
        2,
        3,
        4,
        5,
        -999);
  }

  /** The east cell is dry, with its bed at 3 m for a level. */
  private static TestResults map() {
    return twoFaces()
        .list("Mesh2d_flowelem_bl", 0, 3)
        .times("hours since 2020-01-01", 6, 6.5, 8)
        .series("Mesh2d_s1", 2, 0, 3, 0.25, 3, 0.65, 3)
        .with("units", "m");
  }

  @ParameterizedTest
  @EnumSource
  void levelsLieOnTheFineGroundAtTheirOwnTimes(Format format) throws IOException {
    Path file = write(map(), format);
    MeshWater water = play(file);
    assertThat(Arrays.stream(water.keptTimes()).mapToDouble(water::seconds))
        .containsExactly(0.0, 1800.0, 7200.0);
    assertDepth(water.depth(1, WEST + ROW), 0.15);
    assertDepth(water.maxDepth(WEST + 4 * ROW), 0.25);
    assertThat(List.of(water.maxDepth(WEST + 7 * ROW), water.maxDepth(EAST))).containsOnly(0f);
    assertThat(
            List.of(
                water.arrival(WEST), water.arrival(WEST + 4 * ROW), water.arrival(WEST + 7 * ROW)))
        .containsExactly(1800f, 7200f, Float.NaN);
    ModelSummary summary = ModelSummary.of(file, Progress.NONE);
    assertThat(List.of(summary.maxLevel(), summary.maxWetLevel())).containsExactly(3.0, 0.65);
    assertThat(summary.bounds()).isEqualTo(new Envelope(0, 20, 0, 10));
  }

  @Test
  void timesThatAreNotKeptStillCount() throws IOException {
    TestResults results =
        twoFaces()
            .times("minutes since 2020-01-01", 0, 1, 2, 3, 9.969209968386869e36)
            .series("Mesh2d_waterdepth", 2, 0, 0, 90, 0, 20, 0, 10, 0, 500, 500)
            .with("units", "cm");
    MeshWater water =
        MeshWater.read(
            write(results, Format.CDF1), ground(0, 0), Georeference.LOCAL, 0, Progress.NONE);
    assertThat(water.keptTimes()).containsExactly(0, 2, 3);
    assertThat(
            List.of(
                water.depth(2, WEST),
                water.depth(3, WEST),
                water.maxDepth(WEST),
                water.arrival(WEST)))
        .containsExactly(0.2f, 0.1f, 0.9f, 60f);
  }

  @Test
  void fourierFileGivesItsHighestLevelAndNotItsHighestSpeed() throws IOException {
    TestResults results =
        twoFaces()
            .list("Mesh2d_fourier001_max", 7, 7)
            .with("standard_name", "sea_water_speed")
            .list("Mesh2d_fourier002_max", 0.5, 3)
            .with("standard_name", "sea_surface_height")
            .list("Mesh2d_fourier002_max_depth", 0.3, 0.001);
    MeshWater water = play(write(results, Format.CDF1));
    assertThat(water.hasTimes()).isFalse();
    assertThat(List.of(water.maxDepth(WEST), water.maxDepth(EAST))).containsExactly(0.5f, 0f);
  }

  @Test
  void classesAreTakenAtTheirMiddle() throws IOException {
    TestResults results =
        twoFaces()
            .times("seconds since 2020-01-01", 0, 60)
            .series("Mesh2d_s1", 2, 2, 2, 2, 2)
            .with("flag_meanings", "below_0.000m above_0.000m")
            .series("Mesh2d_waterdepth", 2, 1, 1, 2, 3)
            .with("flag_values", new double[] {1, 2, 3})
            .with("flag_meanings", "below_0.500m 0.500m_to_1.000m above_1.000m");
    Path file = write(results, Format.HDF5);
    MeshWater water = play(file);
    assertThat(List.of(water.depth(0, WEST), water.depth(1, WEST), water.depth(1, EAST)))
        .containsExactly(0f, 0.75f, 1f);
    assertThat(ModelFile.hasClasses(file)).isTrue();
    assertThat(ModelSummary.of(file, Progress.NONE).deepestClass())
        .contains(new DepthClass(1, Double.POSITIVE_INFINITY));
  }

  /** Its rows run east, so the grid is turned a quarter. The peak came between the frames. */
  @Test
  void sfincsGridMayBeTurnedAndItsMaximumCounts() throws IOException {
    TestResults results =
        new TestResults()
            .table("x", 2, 5, 5, 15, 15)
            .table("y", 2, 2.5, 7.5, 2.5, 7.5)
            .table("msk", 2, 1, 1, 1, 0)
            .table("zb", 2, 0, 0.5, 0, 0.5)
            .times("seconds since 2010-02-01 00:00:00", 100, 200)
            .series("zs", 4, 0.1, -99999, -99999, 2, 0.2, -99999, -99999, 2)
            .with("_FillValue", -99999)
            .table("zsmax", 4, 0.3, 1, -99999, 2, 0.4, -99999, -99999, 2);
    MeshWater water = play(write(results, Format.CDF2));
    assertDepth(water.depth(1, WEST), 0.2);
    assertDepth(water.maxDepth(WEST), 0.4);
    assertDepth(water.maxDepth(WEST + 6 * ROW), 0.4);
    assertThat(List.of(water.maxDepth(EAST), water.maxDepth(EAST + 6 * ROW))).containsOnly(0f);
  }

  @Test
  void threeDiLeavesOutGroundwaterAndEmptyCells() throws IOException {
    TestResults results =
        new TestResults()
            .table("Mesh2DContour_x", 4, 0, 10, 10, 0, 10, 20, 20, 10, 0, 10, 10, 0)
            .table("Mesh2DContour_y", 4, 0, 0, 10, 10, 0, 0, 10, 10, 0, 0, 10, 10)
            .list("Mesh2DNode_type", 1, 1, 2)
            .times("seconds since 2000-01-01 12:00:00", 0)
            .series("Mesh2D_s1", 3, 0.5, 0.4, 9)
            .series("Mesh2D_vol", 3, 15, 0, 800);
    Path file = write(results, Format.HDF5);
    MeshWater water = play(file);
    assertThat(List.of(water.maxDepth(WEST), water.maxDepth(EAST))).containsExactly(0.5f, 0f);
    assertThat(ModelSummary.of(file, Progress.NONE).maxLevel()).isEqualTo(0.5);
  }

  @Test
  void hecRasInFeetWithTwoAreasAndGhostCells() throws IOException {
    String output = "Results/Unsteady/Output/Output Blocks/Base Output/";
    TestResults results = new TestResults().with("Units System", "US Customary");
    results.list(output + "Unsteady Time Series/Time", 0, 0.25, 0);
    for (int area = 0; area < 2; area++) {
      String name = "2D Flow Areas/100% area " + area;
      double west = 25 * area;
      results
          .table(
              "Geometry/" + name + "/FacePoints Coordinate",
              2,
              west,
              0,
              west + 25,
              0,
              west + 25,
              30,
              west,
              30)
          .table("Geometry/" + name + "/Cells FacePoint Indexes", 4, 0, 1, 2, 3, 0, 1, -1, -1)
          .list("Geometry/" + name + "/Cells Minimum Elevation", area, Double.NaN)
          .table(output + "Unsteady Time Series/" + name + "/Water Surface", 2, area, 9, 1, 9, 0, 0)
          .table(output + "Summary Output/" + name + "/Maximum Water Surface", 2, 2, 9, 50, 50);
    }
    var feet = new Georeference("", 0.3048, 0.3048, 0.3048);
    MeshWater water =
        MeshWater.read(write(results, Format.HDF5), ground(0, 0), feet, 1e6, Progress.NONE);
    assertThat(Arrays.stream(water.keptTimes()).mapToDouble(water::seconds))
        .containsExactly(0.0, 21600.0);
    assertDepth(water.depth(1, WEST), 0.3048);
    assertDepth(water.depth(1, 10), 0);
    assertDepth(water.maxDepth(10), 0.6096);
    assertDepth(water.maxDepth(EAST), 0);
  }

  /** The origin of the Dutch grid, at 155000, 463000, lies at 5.387203 E, 52.155172 N. */
  @Test
  void meshInAnotherSystemIsMoved() throws IOException {
    TestResults results =
        ugrid(
                new double[] {5.387203, 5.4, 5.4, 5.387203},
                new double[] {52.15, 52.15, 52.16, 52.16},
                4,
                1,
                2,
                3,
                4)
            .list("wgs84", 0)
            .with("EPSG_code", "EPGS:4326")
            .times("seconds since 2020-01-01", 0)
            .series("Mesh2d_waterdepth", 1, 2);
    MeshWater water =
        MeshWater.read(
            write(results, Format.CDF1),
            ground(154_990, 463_000),
            Georeference.DUTCH_GRID,
            1e6,
            Progress.NONE);
    assertThat(List.of(water.maxDepth(8), water.maxDepth(11))).containsExactly(0f, 2f);
  }

  @Test
  void pixelsLieInTheCellsThatJtsFinds() throws IOException {
    var random = new Random(16);
    Grid grid = ground(0, 0).grid;
    for (int trial = 0; trial < 200; trial++) {
      int count = 3 + random.nextInt(6);
      double[] x = new double[count];
      double[] y = new double[count];
      Coordinate[] ring = new Coordinate[count + 1];
      for (int i = 0; i < count; i++) {
        double reach = 1 + 14 * random.nextDouble();
        x[i] = 10 + reach * Math.cos(2 * Math.PI * i / count + trial);
        y[i] = 5 + reach * Math.sin(2 * Math.PI * i / count + trial);
        ring[i] = new Coordinate(x[i], y[i]);
      }
      ring[count] = ring[0];
      Mesh mesh = Mesh.of(x, y, IntStream.range(0, count).asDoubleStream().toArray(), count, 0);
      assertThat(new MeshOverlay(mesh, "", grid, Georeference.LOCAL).cells(Progress.NONE))
          .isEqualTo(
              IntStream.range(0, grid.size())
                  .map(
                      at ->
                          PointLocation.isInRing(
                                  new Coordinate(grid.x(at % ROW), grid.y(at / ROW)), ring)
                              ? 0
                              : -1)
                  .toArray());
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageIsReadOrRefusedByName(Format format) throws IOException {
    byte[] whole = Files.readAllBytes(write(map(), format));
    var random = new Random(16);
    for (int trial = 0; trial < 100; trial++) {
      Path file = folder.resolve(trial + ".nc");
      Files.write(file, Arrays.copyOf(whole, random.nextInt(whole.length - 64)));
      assertThatThrownBy(() -> play(file))
          .isInstanceOf(BadFileException.class)
          .hasMessageContaining(file.toString());
      byte[] changed = whole.clone();
      changed[random.nextInt(whole.length)] = (byte) random.nextInt();
      Path other = Files.write(folder.resolve(trial + "b.nc"), changed);
      try {
        assertThat(play(other).maxDepth(WEST)).isNotNaN();
      } catch (BadFileException e) {
        assertThat(e).hasMessageContaining(other.toString());
      }
    }
  }

  @Test
  void filesThatCannotBePlayedSayWhy() {
    Map.of(
            "holds no 2D results", new TestResults().list("temperature", 1),
            "no water levels", twoFaces(),
            "unknown unit \"months",
                twoFaces().times("months since 2020-01-01", 0).series("Mesh2d_s1", 2, 1, 1),
            "unknown unit \"fathom", map().with("units", "fathom"),
            "backwards", twoFaces().times("days", 2, 1).series("Mesh2d_s1", 2, 1, 1, 1, 1),
            "over 64 corners", ugrid(new double[1], new double[1], 65, new double[65]),
            "over 100,000 times",
                twoFaces()
                    .times("days", new double[100_001])
                    .series("Mesh2d_s1", 2, new double[200_002]))
        .forEach(
            (words, results) ->
                assertThatThrownBy(() -> play(write(results, Format.CDF1)))
                    .isInstanceOf(BadFileException.class)
                    .hasMessageContaining(words));
  }

  /** The values are those that Python's netCDF4 and h5py read. */
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  @CsvSource({
    "sfincs/regular_sfincs_map.nc, 3024, 3, EPSG:32633, 7.185829, 7.185829, NaN",
    "sfincs/quadtree_sfincs_map.nc, 4452, 25, EPSG:32633, 1.123333, 1.123333, NaN",
    "3di/results_3di.nc, 203, 5, EPSG:28992, 24.068228, 24.068228, NaN",
    "dflowfm/tol_1PT10_fou.nc, 4796, 1, EPSG:28992, 8.192066, 4.671193, 0.856710",
    "dflowfm/tol_1PT10_clm.nc, 4796, 1441, EPSG:28992, NaN, NaN, 0.75",
    "dflowfm/simplebox_hex7_map.nc, 810, 13, EPSG:28992, 1.459908, 1.459908, 6.368122",
    "hecras/Muncie2DOnly_SI.p01.hdf, 3224, 49, '', 295.28015, 288.39468, NaN"
  })
  void samplesGiveWhatOtherReadersFind(
      String name, int cells, int times, String crs, double level, double wetLevel, double depth)
      throws IOException {
    ModelSummary found = ModelSummary.of(Samples.path("results/" + name), Progress.NONE);
    assertThat(List.of(found.cells(), found.times(), found.crs()))
        .isEqualTo(List.of(cells, times, crs));
    assertThat(new double[] {found.maxLevel(), found.maxWetLevel(), found.maxDepth()})
        .containsExactly(new double[] {level, wetLevel, depth}, within(1e-4));
  }
}
