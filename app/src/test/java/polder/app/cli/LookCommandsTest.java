package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.DeclaredCrs;
import polder.cloud.TestCloud;
import polder.cloud.index.IndexCache;
import polder.styles.Ramp;

class LookCommandsTest {
  @TempDir Path folder;

  /** Thirty-six square segments of 5 m that touch, with a strip along the north that is in none. */
  private Path segments() throws IOException {
    var text = new StringBuilder("x;y;z;treeID;age\n");
    new TestCloud()
        .ground(0, 0, 35, 0.25, (x, y) -> 0).dots().stream()
            .filter(dot -> dot.x() < 30)
            .forEach(
                dot ->
                    text.append(
                        dot.x()
                            + ";"
                            + dot.y()
                            + ";0;"
                            + (dot.y() > 30
                                ? -1
                                : 10 * ((int) (dot.x() / 5) + 6 * (int) (dot.y() / 5)))
                            + ";"
                            + dot.x()
                            + "\n"));
    return Files.writeString(folder.resolve("trees.csv"), text);
  }

  private BufferedImage render(Path source, Object... more) throws IOException {
    Path picture = folder.resolve("a.png");
    Run.polder(
        Stream.concat(
                Stream.of(
                    "render",
                    source,
                    "--top",
                    "0,0,30,35",
                    "--size",
                    "120x140",
                    "--look",
                    "plain",
                    "-o",
                    picture),
                Arrays.stream(more))
            .toArray());
    return ImageIO.read(picture.toFile());
  }

  @Test
  void neighbouringSegmentsDifferAndOtherAttributesGetARamp() throws IOException {
    Path project = folder.resolve("p.polder");
    Run.polder("new", project, segments());
    BufferedImage image = render(project, "--colour", "treeid");
    IntBinaryOperator colour =
        (column, row) -> image.getRGB(10 + 20 * column, 130 - 20 * row) & 0xFF_FFFF;
    for (int segment = 0; segment < 36; segment++) {
      int column = segment % 6;
      int row = segment / 6;
      assertThat(colour.applyAsInt(column, row))
          .isIn(Ramp.CATEGORIES)
          .isNotIn(
              IntStream.range(0, 9)
                  .filter(
                      side ->
                          side != 4
                              && column + side % 3 > 0
                              && column + side % 3 < 7
                              && row + side / 3 > 0)
                  .map(side -> colour.applyAsInt(column + side % 3 - 1, row + side / 3 - 1))
                  .boxed()
                  .toList());
    }
    assertThat(colour.applyAsInt(2, 6)).isEqualTo(Ramp.UNASSIGNED);
    BufferedImage ramp = render(project, "--colour", "age");
    assertThat(List.of(ramp.getRGB(0, 70) & 0xFF_FFFF, ramp.getRGB(119, 70) & 0xFF_FFFF))
        .containsExactly(Ramp.ATTRIBUTE.at(0), Ramp.ATTRIBUTE.at(1));
    assertThat(
            Run.attempt("render", project, "--colour", "girth", "-o", folder.resolve("b.png"))
                .err())
        .contains("treeID", "planarity", "\"girth\"");
  }

  @Test
  void clustersAreDrawnWithoutAnIndex() throws IOException {
    Path file = new TestCloud().ground(0, 0, 35, 0.25, (x, y) -> 0).write(folder.resolve("a.las"));
    assertThat(render(file, "--clusters", "40x40x3", "--frustum").getRGB(60, 70) & 0xFF_FFFF)
        .isEqualTo(0x808080);
    assertThat(IndexCache.placeFor("index", List.of(file))).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gpu"})
  void reduceWritesAPointForEachCell(String backend) throws IOException {
    Path file =
        new TestCloud()
            .crs(DeclaredCrs.ofMetric(28992))
            .ground(155_000, 463_000, 40, 0.5, (x, y) -> 2)
            .write(folder.resolve("a.las"));
    Path out = folder.resolve("few.laz");
    JsonNode result =
        Run.polder("reduce", file, "--grid", "4x4x3", "--backend", backend, "-o", out, "--json")
            .json();
    assertThat(
            Stream.of("cells", "moved", "sumOfSquaredCounts").map(key -> result.get(key).asLong()))
        .containsExactly(16L, 0L, 16L * 400 * 400);
    JsonNode facts = Run.polder("info", out, "--json").json();
    assertThat(facts.get("crs").asText()).isEqualTo("EPSG:28992");
    assertThat(facts.get("classes").toString()).isEqualTo("{\"2\":16}");
    assertThat(facts.get("bounds").valueStream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(new double[] {155_005, 463_005, 2, 155_035, 463_035, 2}, within(0.002));
    assertThat(Run.attempt("reduce", file, "--grid", "4x4x3", "-o", file).err())
        .contains("never rewrites");
    assertThat(Run.attempt("reduce", file, "--grid", "9999x4x3", "-o", out))
        .matches(run -> run.exit() == 2 && run.err().contains("4096"));
  }
}
