package polder.flood.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.flood.TestLand;
import polder.flood.TestRaster;

/** Terrains of several tiles, and of cells that are not square. */
class TerrainTilesTest {
  @TempDir Path folder;

  private static List<String> notes(TestLand land) {
    return TerrainCloud.notes(land.index().sources());
  }

  @ParameterizedTest(name = "{0} by {1} m")
  @CsvSource({"5, 1", "1, 5", "2, 3", "0.5, 4"})
  void oblongCellsKeepAWallOfOneCell(double width, double height) throws IOException {
    TestRaster raster =
        TestRaster.of(20, 20, width, height, (x, y) -> (int) (y / height) == 10 ? 3 : 0);
    TestLand land = TestLand.open(raster.write(folder.resolve("t.tif")));
    TestLand.Outcome outcome = land.still(raster.place(width, height), 1);
    assertThat(outcome.impact().floodedArea()).isEqualTo(200 * width * height);
    assertThat(outcome.weakest()).isCloseTo(3, within(0.001));
    assertThat(land.index().summary().points()).isEqualTo(400);
  }

  @ParameterizedTest(name = "{0} and {1}")
  @CsvSource({"a, b", "b, a"})
  void finerTileCountsWhereTwoOverlapWhateverTheirNames(String fine, String coarse)
      throws IOException {
    TestRaster.of(44, 120, 0.5, 0.5, (x, y) -> -0.5).write(folder.resolve(fine + ".tif"));
    TestRaster wide = TestRaster.of(12, 12, 5, 5, (x, y) -> x > 25 && x < 30 ? 3 : 0).moved(20, 0);
    wide.write(folder.resolve(coarse + ".tif"));
    TestLand.Outcome outcome = TestLand.open(folder).still(wide.place(-10, 30), 1);
    assertThat(outcome.impact().floodedArea()).isEqualTo(45 * 60);
    assertThat(outcome.impact().volume()).isCloseTo((22 * 1.5 + 23) * 60, within(0.01));
    assertThat(outcome.weakest()).isCloseTo(3, within(0.001));
  }

  @ParameterizedTest(name = "{0} and {1}, on cells of {2} m, empty under the house: {3}")
  @CsvSource({"a, b, 1, false", "b, a, 1, true", "a, b, 0.5, false"})
  void surfaceModelGivesWayToItsTerrainModel(String dtm, String dsm, double cell, boolean empty)
      throws IOException {
    TestRaster.of(40, 40, 1, 1, (x, y) -> empty && Math.hypot(x - 20, y - 20) < 5 ? Double.NaN : 1)
        .write(folder.resolve(dtm + ".tif"));
    int cells = (int) (40 / cell);
    TestRaster.of(cells, cells, cell, cell, (x, y) -> Math.hypot(x - 20, y - 20) < 5 ? 9 : 1)
        .write(folder.resolve(dsm + ".tif"));
    for (int opening = 0; opening < 2; opening++) {
      TestLand land = TestLand.open(folder);
      assertThat(land.heights()).hasSize(1600).containsOnly(new float[] {1}, within(0.001f));
      assertThat(notes(land)).singleElement().asString().contains("only " + dtm + ".tif is used");
    }
  }

  @Test
  void tilesThatDisagreeAreNamed() throws IOException {
    TestRaster.of(40, 40, 1, 1, (x, y) -> 1).write(folder.resolve("old.tif"));
    TestRaster.of(40, 40, 1, 1, (x, y) -> 1.4).moved(20, 0).write(folder.resolve("new.tif"));
    assertThat(notes(TestLand.open(folder)))
        .singleElement()
        .asString()
        .contains("old.tif", "new.tif", "0.40 m");
  }

  @Test
  void tilesAreFoundInSubfoldersAndSideFilesAreNot() throws IOException {
    TestRaster tile = TestRaster.of(10, 10, 1, 1, (x, y) -> 1);
    tile.write(folder.resolve("ahn/31hz1/a.tif"));
    tile.moved(10, 0).write(folder.resolve("ahn/31hz2/b.tif"));
    Files.writeString(folder.resolve("ahn/31hz1/._a.tif"), "macOS");
    assertThat(TestLand.open(folder).index().summary().points()).isEqualTo(200);
  }

  @Test
  void changeToAGridsSideFileIsNoticed() throws IOException {
    Path grid =
        Files.writeString(
            folder.resolve("g.asc"),
            "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n");
    assertThat(TestLand.open(grid).index().summary().crs().namesSystem()).isFalse();
    Files.writeString(folder.resolve("g.prj"), polder.scenario.geo.Crs.parse("EPSG:31370").wkt());
    assertThat(TestLand.open(grid).index().summary().crs().epsg()).isEqualTo(31370);
  }
}
