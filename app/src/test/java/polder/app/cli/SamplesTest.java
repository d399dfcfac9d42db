package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static polder.app.cli.Run.polder;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import polder.cloud.Samples;
import polder.cloud.las.LasFile;
import polder.gl.Appearance;
import polder.scenario.Operation;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.ProjectFile;
import polder.styles.Ramp;
import polder.vector.Contents;

@EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
class SamplesTest {
  @TempDir Path folder;

  private Path project(String cloud) {
    polder("new", folder.resolve("p"), Samples.path(cloud));
    return folder.resolve("p.polder");
  }

  static Stream<Path> vectorFiles() throws IOException {
    try (Stream<Path> kml = Files.walk(Samples.path("kml"));
        Stream<Path> others = Files.walk(Samples.path("vector"))) {
      return Stream.concat(kml, others).filter(Contents::isVector).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("vectorFiles")
  void vectorFileImportsOrSaysWhyNot(Path file) throws IOException {
    JsonNode facts = polder("info", file, "--json").json();
    Run run = Run.attempt("import", project("ahn-clips/amsterdam_cloud.laz"), file);
    if (facts.get("polygons").asInt() + facts.get("lines").asInt() + facts.get("markers").asInt()
        > 0) {
      assertThat(run.exit()).as(run.err()).isZero();
    } else if (run.exit() != 0) {
      assertThat(run.err()).contains(file.getFileName().toString(), "holds nothing");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kml/libkml/polygons2d.kml, 133, 0, 50",
    "kml/libkml/kmlsamples.kml, 9, 6, 4",
    "kml/togeojson/multigeometry_sibling.kml, 0, 23, 0",
    "kml/libkml/gnis-ak-first-101.kml, 0, 0, 101"
  })
  void countsMatchTheSourcesList(String name, int polygons, int lines, int markers)
      throws IOException {
    JsonNode facts = polder("info", Samples.path(name), "--json").json();
    assertThat(Stream.of("polygons", "lines", "markers").map(key -> facts.get(key).asInt()))
        .containsExactly(polygons, lines, markers);
  }

  @Test
  void amsterdamIn1953HasClosedGroundWhereTheNewerBuildingsStand() throws IOException {
    Path file = project("ahn3-amsterdam");
    polder("import", file, Samples.path("vector/amsterdam_bag_bouwjaar.geojson"), "--as", "remove");
    List<Shape> newer =
        ProjectFile.read(file).scenario().layers().get(0).shapes().stream()
            .filter(shape -> shape.applies(Operation.Remove.DEFAULT, 1953))
            .toList();
    assertThat(newer).hasSize(124);
    Path picture = folder.resolve("1953.png");
    polder(
        "render",
        file,
        "--year",
        1953,
        "--top",
        "120625,485937,121250,486523",
        "--size",
        "1250x1172",
        "--look",
        "plain",
        "--colour",
        "class",
        "-o",
        picture);
    BufferedImage image = ImageIO.read(picture.toFile());
    Map<Integer, Integer> counts = new HashMap<>();
    for (Shape shape : newer) {
      PreparedGeometry inner = PreparedGeometryFactory.prepare(shape.geometry().buffer(-1));
      Envelope box =
          inner
              .getGeometry()
              .getEnvelopeInternal()
              .intersection(new Envelope(120_627, 121_248, 485_939, 486_521));
      for (double x = Math.ceil(box.getMinX()); x < box.getMaxX(); x++) {
        for (double y = Math.ceil(box.getMinY()); y < box.getMaxY(); y++) {
          if (inner.contains(Shapes.point(x, y))) {
            counts.merge(
                image.getRGB((int) (2 * (x - 120_625)), (int) (2 * (486_523 - y))) & 0xFF_FFFF,
                1,
                Integer::sum);
          }
        }
      }
    }
    int all = counts.values().stream().mapToInt(Integer::intValue).sum();
    assertThat(all).isGreaterThan(10_000);
    assertThat(counts).doesNotContainKey(Appearance.USUAL_BACKGROUND);
    assertThat(counts.get(Ramp.CLASSES.colour(2))).isGreaterThan(all * 99 / 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colour/autzen_trim.laz",
        "las-formats/pdal/epsg_4326.las",
        "las-formats/pdal/mvk-thin.las",
        "las-formats/pdal/lone-star.copc.laz",
        "las-formats/pdal/perm_1.0_0.las",
        "las-formats/loaders-gl/pdrf8-1.4.laz",
        "terrain/hhnk_dem_hoekje_2m.tif"
      })
  void unusualCloudOpensAndShows(String name) throws IOException {
    Path picture = folder.resolve("a.png");
    polder("render", project(name), "--size", "200x150", "--background", "#FF00FF", "-o", picture);
    assertThat(
            Arrays.stream(ImageIO.read(picture.toFile()).getRGB(0, 0, 200, 150, null, 0, 200))
                .filter(rgb -> rgb != 0xFFFF00FF)
                .count())
        .isGreaterThan(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ahn-clips/ahn_2463_9714.laz",
        "forest/MixedConifer.laz",
        "las-formats/laspy/fullwave.laz",
        "colour/autzen_trim.laz"
      })
  void exportWithoutLayersKeepsEveryByteOfEveryRecord(String name) throws IOException {
    polder("export", project(name), "-o", folder.resolve("copy.laz"));
    List<byte[]> records = new ArrayList<>();
    for (Path path : List.of(Samples.path(name), folder.resolve("copy.laz"))) {
      LasFile file = LasFile.open(path);
      var bytes = new ByteArrayOutputStream();
      file.read((batch, count) -> bytes.write(batch, 0, count * file.schema().format().length()));
      records.add(bytes.toByteArray());
    }
    assertThat(Arrays.mismatch(records.get(0), records.get(1))).isNegative();
    JsonNode original = polder("info", Samples.path(name), "--json").json();
    JsonNode copy = polder("info", folder.resolve("copy.laz"), "--json").json();
    assertThat(List.of(copy.get("attributes"), copy.get("crs")))
        .containsExactly(original.get("attributes"), original.get("crs"));
  }
}
