package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.app.cli.Run.attempt;
import static polder.app.cli.Run.polder;
import static polder.app.cli.Run.tool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.app.work.Workspace;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.las.LasFile;
import polder.cloud.las.RawTile;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Viewpoint;
import polder.scenario.file.ProjectFile;

/** The coordinate systems and units of LAS files, from opening to export. */
class CloudUnitsTest {
  private static final double US_FOOT = 1200.0 / 3937;

  @TempDir Path folder;

  private Path tile(String name, RawTile tile, double x, double z) throws IOException {
    return tile.write(folder.resolve("tiles").resolve(name + ".las"), x, 200_000, z).getParent();
  }

  private Path project(Path cloud, String... crs) {
    Path file = folder.resolve(UUID.randomUUID() + ".polder");
    if (crs.length == 0) {
      polder("new", file, cloud);
    } else {
      polder("new", file, cloud, "--crs", crs[0]);
    }
    return file;
  }

  private Path exported(Path project) {
    Path file = folder.resolve(UUID.randomUUID() + ".laz");
    polder("export", project, "-o", file);
    return file;
  }

  /** Also once it is opened again, and once it has been exported. */
  private void assertPlaced(Path project, String crs, double plane, double height)
      throws IOException {
    Workspace opened = Workspace.open(project, Progress.NONE);
    assertThat(opened.notes()).isEmpty();
    Georeference again = ProjectFile.read(project(exported(project))).georeference();
    assertThat(again.crs()).isEqualTo(crs);
    for (Georeference place : List.of(opened.project().georeference(), again)) {
      assertThat(place.crs()).startsWith(crs);
      assertThat(place.metresPerX()).isCloseTo(plane, within(1e-9));
      assertThat(place.metresPerZ()).isCloseTo(height, within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "26918, 6360, 0, 26918, 1, 0.3048006",
    "26918, 8228, 0, 26918, 1, 0.3048",
    "26918, 5703, 9003, 26918, 1, 0.3048006",
    "2263, 5703, 0, 2263, 0.3048006096, 1",
    "2263, 5103, 0, 2263, 0.3048006096, 0.3048006",
    "8767, 0, 0, 2263, 0.3048006096, 0.3048006",
    "7415, 0, 0, 28992, 1, 1",
    "28992, 0, 1033, 28992, 1, 0.01"
  })
  void keysGiveBothUnits(int system, int vertical, int unit, int code, double plane, double height)
      throws IOException {
    Path tiles =
        tile("a", new RawTile().keys(3072, system, 4096, vertical, 4099, unit), 500_000, 1);
    assertPlaced(project(tiles), "EPSG:" + code, plane, height);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:7415, wkt2, 28992, 1, 1", "EPSG:2263+5703, wkt_esri, 2263, 0.3048006096, 1",
    "EPSG:26918+6360, wkt1, 26918, 1, 0.3048006", "EPSG:31370+8228, wkt2_2015, 31370, 1, 0.3048",
    "EPSG:31370, wkt_esri, 31370, 1, 1"
  })
  void textGivesBothUnits(String system, String dialect, int code, double plane, double height)
      throws Exception {
    Path tiles =
        tile("a", new RawTile().text(tool("gdalsrsinfo", "-o", dialect, system)), 150_000, 1);
    assertPlaced(project(tiles), "EPSG:" + code, plane, height);
  }

  @Test
  void givenSystemOverridesHeightsOnlyIfItIsCompound() throws IOException {
    Path tiles = tile("a", new RawTile().keys(3072, 26918, 4099, 9003), 500_000, 1);
    assertPlaced(project(tiles, "EPSG:6347"), "EPSG:6347", 1, US_FOOT);
    assertPlaced(project(tiles, "EPSG:6347+5703"), "EPSG:6347", 1, 1);
  }

  @Test
  void tilesInFeetAndMetresMeetAtOneLevel() throws IOException {
    tile("a", new RawTile().keys(3072, 26918, 4099, 9002), 500_000, 10);
    Path tiles = tile("b", new RawTile().keys(3072, 26918, 4096, 5703), 500_020, 3.048);
    for (Workspace opened :
        List.of(
            Workspace.open(project(tiles), Progress.NONE),
            Workspace.open(project(exported(project(tiles))), Progress.NONE),
            Workspace.unindexed(
                List.of(tiles), new LoosePoints.Request("", 1, false), Progress.NONE))) {
      Box box = opened.scan().index().root().box().times(opened.scan().metresPerUnit());
      assertThat(box.min().z()).isCloseTo(3.048, within(0.001));
      assertThat(box.max().z()).isCloseTo(3.048, within(0.001));
    }
  }

  @Test
  void tileWithNoUnitOfHeightAmongTilesInFeetIsNamed() throws IOException {
    tile("a", new RawTile().keys(3072, 26918), 500_000, 10);
    Path tiles = tile("b", new RawTile().keys(3072, 26918, 4099, 9002), 500_020, 10);
    assertThat(polder("info", tiles).err()).contains("a.las names no unit of height");
  }

  @Test
  void tilesAgreeOrDifferByWhatTheirSystemsMean() throws Exception {
    tile("a", new RawTile().keys(3072, 7415), 150_000, 1);
    Path tiles = tile("b", new RawTile().keys(3072, 28992), 150_020, 1);
    assertPlaced(project(tiles), "EPSG:28992", 1, 1);
    tile("c", new RawTile().text(tool("gdalsrsinfo", "-o", "wkt_esri", "EPSG:31370")), 150_040, 1);
    assertThat(attempt("info", tiles).err()).contains("not one cloud", "EPSG:31370");
  }

  @ParameterizedTest
  @CsvSource({"123, 2", "60000, 8"})
  void exportKeepsTheValuesOfAllExtraAttributes(int stored, int bytes) throws IOException {
    tile("a", new RawTile().extra("amplitude", 0.01, 7), 0, 1);
    Path tiles =
        tile("b", new RawTile().extra("deviation", 1, 5).extra("amplitude", 0.1, stored), 20, 1);
    LasFile file = LasFile.open(exported(project(tiles)));
    int length = file.schema().format().length();
    List<Double> values = new ArrayList<>();
    file.read(
        (records, count) -> {
          for (int at : new int[] {0, (count - 1) * length}) {
            file.schema().extras().forEach(extra -> values.add(extra.value(records, at)));
          }
        });
    assertThat(file.schema().attributes()).endsWith("amplitude", "deviation");
    assertThat(file.schema().format().extraBytes()).isEqualTo(2 * bytes);
    assertThat(values.get(0)).isCloseTo(0.07, within(1e-9));
    assertThat(values.get(1)).isNaN();
    assertThat(values.get(2)).isCloseTo(stored * 0.1, within(1e-9));
    assertThat(values.get(3)).isEqualTo(5);
  }

  @Test
  void webMercatorIsMeasuredOnTheGroundAndStillTakesImports() throws IOException {
    double latitude = Math.toRadians(51.6);
    double x = 6_378_137 * Math.toRadians(3.9);
    double y = 6_378_137 * Math.log(Math.tan(Math.PI / 4 + latitude / 2));
    Path project =
        project(new RawTile().keys(3072, 3857).write(folder.resolve("a.las"), x - 10, y - 10, 1));
    double scale = ProjectFile.read(project).georeference().metresPerX();
    assertThat(scale).isCloseTo(Math.cos(latitude), within(0.001));
    assertPlaced(project, "EPSG:3857", scale, 1);
    polder(
        "import",
        project,
        Files.writeString(
            folder.resolve("a.geojson"), "{\"type\": \"Point\", \"coordinates\": [3.9, 51.6]}"));
    var marker = ProjectFile.read(project).scenario().layers().get(0).envelope().centre();
    assertThat(Math.hypot(marker.x - x, marker.y - y)).isLessThan(0.01);
  }

  @Test
  void projectSavedWithWrongUnitsIsCorrectedAndSaysSo() throws IOException {
    Path tile =
        new RawTile().keys(3072, 3857, 4096, 8228).write(folder.resolve("a.las"), 0, 8_399_738, 1);
    Path file = folder.resolve("old.polder");
    ProjectFile.write(
        Project.of(new Georeference("EPSG:3857", 1, 1, 1), List.of(tile))
            .withViewpoints(List.of(new Viewpoint("view", 10, 8_399_748, 1, 50, 0, 40))),
        file);
    Project opened = Workspace.open(file, Progress.NONE).project();
    // The tile lies at 60° north.
    assertThat(opened.georeference().metresPerY()).isCloseTo(0.5, within(0.002));
    assertThat(opened.georeference().metresPerZ()).isEqualTo(0.3048);
    assertThat(opened.viewpoints().get(0).y() / opened.georeference().metresPerY())
        .isCloseTo(8_399_748, within(0.01));
    assertThat(polder("export", file, "-o", folder.resolve("out.las")).err())
        .contains("on the ground", "unit of height is 0.3048 m");
  }
}
