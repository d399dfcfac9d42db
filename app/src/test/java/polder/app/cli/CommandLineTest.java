package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.app.cli.Run.polder;
import static polder.app.cli.Run.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.TestCloud;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;

class CommandLineTest {
  private static final String TOP = "155000,463000,155100,463100";

  @TempDir Path folder;
  private Path project;
  private Path tile;

  /** Flat ground at 1 m with no CRS, a house, and a pond with no points. */
  @BeforeEach
  void makeProject() throws IOException {
    var cloud = new TestCloud();
    new TestCloud()
        .ground(155_000, 463_000, 100, 0.5, (x, y) -> 1)
        .dots()
        .forEach(
            dot -> {
              boolean house =
                  Math.abs(dot.x() - 155_025) < 5.5 && Math.abs(dot.y() - 463_075) < 5.5;
              if (Math.abs(dot.x() - 155_070) > 8 || Math.abs(dot.y() - 463_030) > 20) {
                cloud.add(
                    dot.x(), dot.y(), house ? 9 : 1, house ? 6 : 2, house ? 0xCC2200 : 0x808080);
              }
            });
    tile = cloud.write(Files.createDirectory(folder.resolve("één map")).resolve("tile.LAZ"));
    assertThat(polder("new", folder.resolve("p"), tile.getParent()).err())
        .contains("EPSG:28992 is assumed");
    project = folder.resolve("p.polder");
  }

  private Path shapes(String name, String geometry) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".geojson"),
        "{\"type\": \"Feature\", \"properties\": {\"jaar\": 1970}, \"geometry\": "
            + geometry
            + "}");
  }

  private Path house() throws IOException {
    return shapes(
        "house",
        "{\"type\": \"Polygon\", \"coordinates\": [[[155020,463070],[155030,463070],[155030,463080],[155020,463080]]]}");
  }

  private void addDyke() throws IOException {
    polder(
        "import",
        project,
        shapes(
            "dyke",
            "{\"type\": \"LineString\", \"coordinates\": [[155020,463030],[155085,463030]]}"),
        "--as",
        "dyke",
        "--crest",
        4);
  }

  private BufferedImage render(Path source, Object... options) throws IOException {
    Path picture = folder.resolve("out.png");
    polder(
        Stream.concat(
                Stream.of(
                    "render",
                    source,
                    "--top",
                    TOP,
                    "--size",
                    "200x200",
                    "--look",
                    "plain",
                    "--background",
                    "#0000FF",
                    "-o",
                    picture),
                Arrays.stream(options))
            .toArray());
    return ImageIO.read(picture.toFile());
  }

  @Test
  void infoIsTheSameForTilesAndTheirIndex() throws IOException {
    JsonNode facts = polder("info", tile, "--json").json();
    assertThat(facts.get("bounds").toString())
        .isEqualTo("[155000.25,463000.25,1.0,155099.75,463099.75,9.0]");
    assertThat(
            List.of(
                facts.get("points").asInt(),
                facts.at("/classes/6").asInt(),
                facts.get("crs").asText()))
        .containsExactly(40_000 - 32 * 80, 22 * 22, "EPSG:28992");
    polder("index", tile, "-o", folder.resolve("index"));
    assertThat(polder("info", folder.resolve("index"), "--json").json()).isEqualTo(facts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compute", "points"})
  void yearDecidesWhetherTheHouseStands(String backend) throws IOException {
    polder(
        "import", project, house(), "--scenario", "old", "--as", "remove", "--year-field", "jaar");
    assertThat(render(project, "--backend", backend).getRGB(50, 50)).isEqualTo(0xFFCC2200);
    assertThat(
            render(project, "--backend", backend, "--scenario", "old", "--year", 1970)
                .getRGB(50, 50))
        .isEqualTo(0xFFCC2200);
    assertThat(
            render(project, "--backend", backend, "--scenario", "old", "--year", 1953)
                .getRGB(34, 34, 32, 32, null, 0, 32))
        .containsOnly(0xFF808080);
  }

  @Test
  void exportedPointsLookAsTheLayersDoOnTheGpu() throws IOException {
    byte[] before = Files.readAllBytes(tile);
    addDyke();
    polder("import", project, house(), "--as", "remove");
    polder(
        "import",
        project,
        shapes(
            "zone",
            "{\"type\": \"Polygon\", \"coordinates\": [[[155010,463010],[155090,463020],[155020,463090]]]}"));
    polder("export", project, "-o", folder.resolve("edited.laz"));
    polder("new", folder.resolve("edited"), folder.resolve("edited.laz"));
    BufferedImage live = render(project);
    BufferedImage baked = render(folder.resolve("edited.polder"));
    // Points are sized by their neighbours, which the export has changed, so edges may differ by a
    // pixel.
    assertThat(
            IntStream.range(0, 198 * 198)
                .filter(
                    at ->
                        IntStream.range(0, 9)
                            .noneMatch(
                                near ->
                                    baked.getRGB(at % 198 + near % 3, at / 198 + near / 3)
                                        == live.getRGB(at % 198 + 1, at / 198 + 1)))
                .count())
        .isLessThan(40);
    JsonNode facts = polder("info", folder.resolve("edited.laz"), "--json").json();
    assertThat(facts.at("/bounds/5").asDouble()).isCloseTo(4, within(0.001));
    assertThat(facts.get("classes").fieldNames()).toIterable().containsExactly("2");
    assertThat(facts.get("points").asInt()).isGreaterThan(40_000 - 32 * 80 + 32 * 38);
    assertThat(List.of(facts.get("crs").asText(), facts.get("crsAssumed").asText()))
        .containsExactly("EPSG:28992", "false");
    assertThat(tile).hasBinaryContent(before);
  }

  @Test
  void gdalFindsTheDykeInTheExportedGround() throws Exception {
    addDyke();
    Path ground = folder.resolve("ground.tif");
    polder("export", project, "--cell", 0.5, "-o", ground);
    for (double[] place :
        new double[][] {
          {155_040.25, 463_030.25, 4}, {155_070.25, 463_034.75, 4 - 3.25 / 3}, {155_025, 463_075, 1}
        }) {
      assertThat(
              Double.parseDouble(
                  tool(
                      "gdallocationinfo",
                      "-valonly",
                      "-l_srs",
                      "EPSG:28992",
                      ground,
                      place[0],
                      place[1])))
          .isCloseTo(place[2], within(0.01));
    }
    assertThat(tool("gdalsrsinfo", "-o", "epsg", ground)).isEqualTo("EPSG:28992");
    assertThat(polder("info", ground, "--json").json().get("points").asInt()).isEqualTo(40_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "kmz", "geojson"})
  void gdalFindsExportedShapesInTheRightPlace(String type) throws Exception {
    polder("import", project, house(), "--as", "exclude");
    polder("export", project, "-o", folder.resolve("out." + type));
    JsonNode read =
        Json.MAPPER.readTree(
            tool(
                "ogr2ogr",
                "-f",
                "GeoJSON",
                "-t_srs",
                "EPSG:28992",
                "/vsistdout/",
                folder.resolve("out." + type)));
    assertThat(
            GeometryJson.read(read.at("/features/0/geometry"))
                .getCentroid()
                .distance(Shapes.point(155_025, 463_075)))
        .isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "GPKG, gpkg, EPSG:32631",
    "ESRI Shapefile, shp, EPSG:28992",
    "ESRI Shapefile, shp, EPSG:3857",
    "GeoJSON, geojson, EPSG:25831",
    "LIBKML, kmz, EPSG:4326"
  })
  void shapesWrittenByGdalImportInTheRightPlace(String driver, String type, String crs)
      throws Exception {
    Path yard =
        shapes(
            "yard",
            "{\"type\": \"Polygon\", \"coordinates\": [[[155020,463070],[155030,463070],[155030,463080],[155020,463080],[155020,463070]],"
                + "[[155024,463074],[155026,463074],[155026,463076],[155024,463076],[155024,463074]]]}");
    Path file = folder.resolve("converted." + type);
    tool("ogr2ogr", "-f", driver, "-s_srs", "EPSG:28992", "-t_srs", crs, file, yard);
    polder("import", project, file, "--year-field", "jaar");
    Shape shape = ProjectFile.read(project).scenario().layers().get(0).shapes().get(0);
    assertThat(shape.geometry().getCentroid().distance(Shapes.point(155_025, 463_075)))
        .isLessThan(0.05);
    assertThat(shape.geometry().getArea()).isCloseTo(96, within(0.1));
    assertThat(shape.built()).isEqualTo(1970);
  }

  @Test
  void asciiGridOpensAsACloud() throws IOException {
    Path grid =
        Files.writeString(
            folder.resolve("dem.asc"),
            "ncols 3\nnrows 2\nxllcorner 155000\nyllcorner 463000\ncellsize 5\nNODATA_value -999\n1 2 3.5\n4 -999 -6\n");
    JsonNode facts = polder("info", grid, "--json").json();
    assertThat(facts.get("points") + " " + facts.get("bounds"))
        .isEqualTo("5 [155002.5,463002.5,-6.0,155012.5,463007.5,4.0]");
  }

  @Test
  void errorsAreOneSentenceWithTheFileAndChangeNothing() throws IOException {
    Path cut = Files.write(folder.resolve("cut.laz"), Arrays.copyOf(Files.readAllBytes(tile), 600));
    Path broken = Files.writeString(folder.resolve("broken.kml"), "<kml><Placemark></kml>");
    String saved = Files.readString(project);
    Map<List<Object>, String> cases =
        Map.of(
            List.of("info", cut),
            "cut.laz is cut short",
            List.of("info", folder.resolve("none.las")),
            "none.las does not exist",
            List.of("new", project, tile),
            "already exists",
            List.of("import", project, broken),
            "broken.kml is not well-formed",
            List.of("import", project, house(), "--as", "dyke"),
            "--crest",
            List.of("export", project, "-o", tile),
            "never rewrites",
            List.of("render", project, "--scenario", "x", "-o", "a.png"),
            "no scenario \"x\"",
            List.of("render", project, "--top", "1,2,3", "-o", "a.png"),
            "--top takes",
            List.of("new", folder.resolve("q"), tile, "--crs", "EPSG:1"),
            "unknown",
            List.of("render", tile, "-o", "a.png"),
            "not a Polder project");
    cases.forEach(
        (arguments, expected) -> {
          Run run = Run.attempt(arguments.toArray());
          assertThat(run.exit()).isNotZero();
          assertThat(run.err()).contains(expected).hasLineCount(1);
          assertThat(run.out()).isEmpty();
        });
    assertThat(project).usingCharset(UTF_8).hasContent(saved);
  }
}
