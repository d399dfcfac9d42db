package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.app.cli.Run.attempt;
import static polder.app.cli.Run.polder;
import static polder.app.cli.Run.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.scenario.file.Json;

/** On terrains of 200 by 100 m in pixels of 2 m, where arithmetic gives the answers. */
class FloodEventsCommandTest {
  private static final int WEST = 155_000;
  private static final int SOUTH = 463_000;
  private static final double AREA = 200 * 100;

  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void nameProject() {
    project = folder.resolve("p.polder");
  }

  /** Values by the metres from the south-west corner. */
  private Path raster(String name, DoubleBinaryOperator value) throws Exception {
    var text = new StringBuilder("ncols 100\nnrows 50\ncellsize 2\n");
    text.append("xllcorner " + WEST + "\nyllcorner " + SOUTH + "\nnodata_value -9999\n");
    for (int y = 99; y > 0; y -= 2) {
      for (int x = 1; x < 200; x += 2) {
        text.append(value.applyAsDouble(x, y)).append(x == 199 ? "\n" : " ");
      }
    }
    Path grid = Files.writeString(folder.resolve(name + ".asc"), text);
    Path file = folder.resolve(name + ".tif");
    tool("gdal_translate", "-q", "-ot", "Float32", "-a_srs", "EPSG:28992", grid, file);
    return file;
  }

  private void terrain(DoubleBinaryOperator height) throws Exception {
    polder("new", project, raster("ground", height));
  }

  /** Positions from metres east and north of the corner, in turn. */
  private static String at(int... xy) {
    var text = new StringBuilder();
    for (int i = 0; i < xy.length; i++) {
      text.append(i == 0 ? "" : ",").append(xy[i] + (i % 2 == 0 ? WEST : SOUTH));
    }
    return text.toString();
  }

  /** Texts are split at their spaces, and paths are not. */
  private Object[] command(Object... options) {
    return Stream.concat(
            Stream.of("flood", project),
            Arrays.stream(options)
                .flatMap(
                    each ->
                        each instanceof String text ? Stream.of(text.split(" ")) : Stream.of(each)))
        .toArray();
  }

  private JsonNode flood(Object... options) throws IOException {
    return polder(Stream.concat(Arrays.stream(command(options)), Stream.of("--json")).toArray())
        .json();
  }

  private static void assertNear(JsonNode facts, String path, double expected, double percent) {
    assertThat(facts.at(path).asDouble()).as(path).isCloseTo(expected, withinPercentage(percent));
  }

  private static double valueAt(Path map, int x, int y) throws Exception {
    return Double.parseDouble(
        tool("gdallocationinfo", "-valonly", "-geoloc", map, WEST + x, SOUTH + y));
  }

  @Test
  void rainLessInfiltrationIsStoredAndTheBalanceIsAlwaysShown() throws Exception {
    terrain((x, y) -> 1);
    Path rain = Files.writeString(folder.resolve("rain.csv"), "minutes,mm/h\n0,60\n30,60\n");
    Run run = polder(command("--rain", rain, "--infiltration 240 --hours 1 --cell 10"));
    assertThat(run.err()).contains("30\u00A0mm falls in all");
    assertThat(run.out()).contains("600 rain", "200 infiltration", "400 stored");
    JsonNode facts = flood("--rain t100 --cell 10 --gauge", at(50, 50));
    assertNear(facts, "/balance/rain", 0.07 * AREA, 0.01);
    assertNear(facts, "/balance/stored", 0.07 * AREA, 0.01);
    assertNear(facts, "/gauges/0/maxLevel", 1.07, 0.1);
    assertNear(facts, "/gauges/0/maxDepth", 0.07, 1);
    assertNear(facts, "/gauges/0/arrival", 3600 / 7.0, 20);
  }

  @Test
  void startingLevelInAnotherSystemSpreadsAndTravelsInAPack() throws Exception {
    terrain((x, y) -> 1);
    Path start = folder.resolve("degrees.tif");
    Path own = raster("start", (x, y) -> x > 50 && x < 100 && y > 20 && y < 80 ? 2 : -9999);
    tool("gdalwarp", "-q", "-t_srs", "EPSG:4326", "-ts", 400, 200, own, start);
    Path use = raster("use", (x, y) -> x < 100 ? 5 : x < 196 ? 10 : 99);
    Run run =
        polder(command("--initial", start, "--land-use", use, "--hours 1 --cell 10 --keep --json"));
    assertThat(run.err()).contains("2% of use.tif", "(99)");
    assertNear(run.json(), "/balance/initial", 50 * 60, 3);
    assertNear(run.json(), "/balance/infiltration", 96 * 100 * 0.120 / 24, 5);
    Path pack = folder.resolve("post.polderpack");
    polder("pack", project, "-o", pack);
    Files.delete(start);
    Files.delete(use);
    project = Path.of(polder("unpack", pack).out().strip());
    assertNear(flood(), "/balance/initial", run.json().at("/balance/initial").asDouble(), 0.1);
    assertThat(polder("compare", project).out())
        .contains("levels of degrees.tif", "land use of use.tif", "Water balance");
  }

  /** Manning: h = (q n / √S)^0.6, with q = 0.5 m²/s, n = 0.04 and S = 0.005. */
  @Test
  void evenFlowDownASlopeGivesEveryMapItsValueAndUnit() throws Exception {
    terrain((x, y) -> 5 - 0.005 * x);
    double depth = Math.pow(0.5 * 0.04 / Math.sqrt(0.005), 0.6);
    Path series = folder.resolve("series.csv");
    JsonNode facts =
        flood(
            "--inflow-at " + at(1, 0, 1, 100) + " 50 --open east --hours 0.2 --cell 4 --keep",
            "--manning",
            raster("n", (x, y) -> 0.04),
            "--flow-line " + at(100, 0, 100, 100) + " --series",
            series);
    assertNear(facts, "/balance/inflow", 50 * 720, 0.01);
    assertNear(facts, "/balance/stored", depth * AREA, 10);
    assertNear(facts, "/flowLines/0/peakFlow", 50, 3);
    List<String> rows = Files.readAllLines(series);
    assertThat(Double.parseDouble(rows.get(rows.size() - 1).replaceAll(".*,", "")))
        .isCloseTo(50, withinPercentage(1));
    record Expected(String map, String unit, double value, double tolerance) {}
    for (Expected each :
        List.of(
            new Expected("depth", "metre", depth, 0.02),
            new Expected("level", "metre", 5 - 0.005 * 81 + depth, 0.02),
            new Expected("speed", "m/s", 0.5 / depth, 0.25),
            new Expected("direction", "degree", 90, 2),
            new Expected("arrival", "s", 81 * depth / 0.5, 30),
            new Expected("duration", "s", 720 - 81 * depth / 0.5, 40),
            new Expected("hazard", "", 0.5 + depth / 2 + 1, 0.05))) {
      Path map = folder.resolve(each.map + ".tif");
      flood("--map", each.map, "-o", map);
      JsonNode info = Json.MAPPER.readTree(tool("gdalinfo", "-json", map));
      assertThat(info.at("/geoTransform/1").asDouble()).isEqualTo(2);
      assertThat(info.at("/bands/0/unit").asText()).isEqualTo(each.unit);
      assertThat(valueAt(map, 81, 51)).as(each.map).isCloseTo(each.value, within(each.tolerance));
    }
  }

  @Test
  void coarseCellsLeaveTheFarSideOfADykeDryOnTheMap() throws Exception {
    terrain((x, y) -> x > 104 && x < 108 ? 4 : 1);
    Path map = folder.resolve("map.tif");
    String surge = "--at " + at(10, 50) + " --surge 2 --cell 20 -o";
    JsonNode facts = flood(surge, map, "--map arrival --gauge " + at(111, 51));
    assertThat(valueAt(map, 101, 51)).isBetween(0.0, 600.0);
    assertThat(valueAt(map, 111, 51)).isEqualTo(-9999);
    assertThat(facts.at("/gauges/0/arrival").isNull()).isTrue();
    assertThat(facts.at("/gauges/0/maxDepth").asDouble()).isZero();
    flood(surge, map);
    assertThat(Json.MAPPER.readTree(tool("gdalinfo", "-json", map)).at("/geoTransform/1").asInt())
        .isEqualTo(20);
  }

  @Test
  void eachBreachWaitsForItsOwnTimeOrLevel() throws Exception {
    terrain((x, y) -> x > 96 && x < 104 ? 4 : 1);
    JsonNode facts =
        flood(
            "--surge-at " + at(1, 0, 1, 100) + " 2 --hours 2 --cell 10",
            "--breach " + at(100, 20) + ",after=0.5,clay",
            "--breach " + at(100, 80) + ",level=3.9");
    assertThat(facts.get("breaches")).hasSize(2);
    assertThat(facts.at("/breaches/0/opened").asDouble()).isBetween(1800.0, 2200.0);
    assertNear(facts, "/breaches/0/volume", 96 * 100, 10);
    assertThat(facts.at("/breaches/1/width").asDouble()).isZero();
    assertThat(facts.at("/breaches/1/opened").isNull()).isTrue();
  }

  @Test
  void comparisonNamesTheScenarioWithoutADykeAndTheReconstruction() throws Exception {
    terrain((x, y) -> 1);
    Path line =
        Files.writeString(
            folder.resolve("dyke.geojson"),
            "{\"type\": \"LineString\", \"coordinates\": [[155100,462990],[155100,463110]]}");
    polder("import", project, line, "--scenario", "Dyke", "--as", "dyke", "--crest", 6);
    flood(
        "--at " + at(10, 50) + " --surge 1953-reconstruction --hours 0.1 --cell 20 --keep",
        "--breach " + at(100, 50));
    assertThat(project).content().contains("\"version\" : 1");
    Run run = polder("compare", project);
    assertThat(run.out()).contains("1953 (a reconstruction)");
    assertThat(run.err()).containsOnlyOnce("Today: There is no dyke at the breach at 155100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rain t100 --open up|2|--open takes
          --rain t100 --manning 0,03|2|decimal point
          --rain t100 --manning 3|2|between 0.005 and 1
          --rain t100 --infiltration -5|2|infiltration between
          --rain t100 --manning none.tif|1|none.tif does not exist
          --rain t101|1|t1000-48h
          --rain t100 --map depth|2|needs -o
          --rain t100 --flow-line 1,2,3|2|takes X,Y,X,Y
          --rain t100 --breach 1,2,when=3|2|takes X,Y
          --rain t100 --at 155010,463050 --level 2|2|need flowing water
          --at 155010,463050 --level 2 --map speed -o a.tif|2|lets flow
          --gauge 155010,463050|2|give --rain or --initial
          """)
  void nonsenseIsRefusedWithItsCause(String options, int exit, String cause) throws Exception {
    terrain((x, y) -> 1);
    Run run = attempt(command(options));
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(run.exit()).isEqualTo(exit);
  }

  @Test
  void mapThatTheFloodReadsIsNotOverwritten() throws Exception {
    terrain((x, y) -> 1);
    Path start = raster("start", (x, y) -> 2);
    byte[] before = Files.readAllBytes(start);
    assertThat(attempt(command("--initial", start, "-o", start)).err()).contains("is read by");
    assertThat(start).hasBinaryContent(before);
  }
}
