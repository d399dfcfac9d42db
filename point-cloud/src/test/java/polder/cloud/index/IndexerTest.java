package polder.cloud.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.NodeRecord;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

class IndexerTest {
  private static final int SMALL_CHUNKS = 30_000;

  @TempDir Path folder;

  private static TestCloud scattered(int points, double west, int side, int height) {
    var random = new Random(points);
    var cloud = new TestCloud();
    for (int i = 0; i < points; i++) {
      cloud.add(
          west + random.nextInt(1000 * side) / 1e3,
          5_800_000 + random.nextInt(1000 * side) / 1e3,
          random.nextInt(1000 * height) / 1e3,
          i % 32,
          random.nextInt(1 << 24));
    }
    return cloud;
  }

  private static String text(double x, double y, double z, int classification, int rgb) {
    return Math.round(1000 * x)
        + " "
        + Math.round(1000 * y)
        + " "
        + Math.round(1000 * z)
        + " "
        + classification
        + " "
        + rgb;
  }

  /** Every point, node by node, after checking that it lies in its node's box. */
  private static List<String> contents(CloudIndex index) {
    List<String> found = new ArrayList<>();
    index.walk(
        node -> {
          IntBuffer points = index.points(node).asIntBuffer();
          double furthest = 0;
          for (int i = 0; i < node.points(); i++) {
            int point = i;
            Xyz at = Xyz.of(axis -> index.position(node, points, point, axis));
            furthest = Math.max(furthest, node.box().distanceTo(at));
            found.add(
                text(
                    at.x(),
                    at.y(),
                    at.z(),
                    StoredPoint.classification(points, i),
                    StoredPoint.rgb(points, i)));
          }
          assertThat(furthest).isLessThan(1e-6);
          assertThat(node.points()).isLessThanOrEqualTo(NodeRecord.MAX_POINTS);
          index
              .children(node)
              .forEach(child -> assertThat(node.box().union(child.box())).isEqualTo(node.box()));
          return true;
        });
    return found;
  }

  private CloudIndex indexed(Path tiles, String name) throws IOException {
    return Indexer.update(List.of(tiles), folder.resolve(name), SMALL_CHUNKS, Progress.NONE, null);
  }

  private Path tiles(TestCloud... clouds) throws IOException {
    Path tiles = Files.createDirectories(folder.resolve("tiles"));
    for (int i = 0; i < clouds.length; i++) {
      clouds[i].write(tiles.resolve(i + (i % 2 == 0 ? ".las" : ".LAZ")));
    }
    return tiles;
  }

  private static void assertHolds(CloudIndex index, TestCloud... clouds) {
    List<String> expected =
        Arrays.stream(clouds)
            .flatMap(cloud -> cloud.dots().stream())
            .map(dot -> text(dot.x(), dot.y(), dot.z(), dot.classification(), dot.rgb()))
            .sorted()
            .toList();
    assertThat(contents(index).stream().sorted().toList().equals(expected))
        .as("the same points")
        .isTrue();
    assertThat(index.root().total()).isEqualTo(expected.size());
  }

  @Test
  void folderOfTilesKeepsEveryPointOnce() throws IOException {
    TestCloud[] clouds = {
      scattered(70_000, 1000, 200, 10), scattered(60_000, 1150, 200, 10), new TestCloud()
    };
    Path tiles = tiles(clouds);
    Files.writeString(tiles.resolve("readme.txt"), "not a tile");
    assertHolds(indexed(tiles, "index"), clouds);
  }

  @Test
  void filledCubeKeepsNodesWithinTheirLimit() throws IOException {
    TestCloud cube = scattered(250_000, 0, 100, 100);
    assertHolds(indexed(tiles(cube), "index"), cube);
  }

  @Test
  void pileOfDuplicatesEnds() throws IOException {
    var pile = new TestCloud();
    for (int i = 0; i < 100_000; i++) {
      pile.add(1, 2, 3, 2, 0xFFFFFF);
    }
    assertHolds(indexed(tiles(pile), "index"), pile);
  }

  @Test
  void outlierBeyondThirtyTwoBitsIsKeptButDoesNotSetTheView() throws IOException {
    TestCloud[] clouds = {
      scattered(80_000, 0, 100, 5), new TestCloud().add(9e6, -3e6, 0, 7, 0xFF0000)
    };
    CloudIndex index = indexed(tiles(clouds), "index");
    assertHolds(index, clouds);
    assertThat(CloudOverview.of(index).core().size().x()).isCloseTo(100, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 1e9, Double.NaN})
  void headerBoundsAreOnlyHints(double claimedSide) throws IOException {
    TestCloud cloud = scattered(100_000, 0, 300, 5);
    Path tile = tiles(cloud).resolve("0.las");
    var bytes = ByteBuffer.wrap(Files.readAllBytes(tile)).order(ByteOrder.LITTLE_ENDIAN);
    for (int axis = 0; axis < 3; axis++) {
      bytes.putDouble(179 + 16 * axis, claimedSide).putDouble(187 + 16 * axis, 0);
    }
    Files.write(tile, bytes.array());
    assertHolds(
        Indexer.update(List.of(tile), folder.resolve("index"), 60_000, Progress.NONE, null), cloud);
  }

  @Test
  void sameTilesGiveTheSameIndex() throws IOException {
    Path tiles = tiles(scattered(70_000, 0, 200, 10), scattered(60_000, 100, 200, 10));
    assertThat(contents(indexed(tiles, "a")).equals(contents(indexed(tiles, "b")))).isTrue();
  }

  @Test
  void prefixOfANodeIsAnEvenSample() throws IOException {
    CloudIndex index = indexed(tiles(new TestCloud().ground(0, 0, 400, 1, (x, y) -> 0)), "index");
    IntBuffer points = index.points(index.root()).asIntBuffer();
    int[] quarters = new int[4];
    for (int i = 0; i < 2000; i++) {
      quarters[
          (int) (index.position(index.root(), points, i, 0) / 200)
              + 2 * (int) (index.position(index.root(), points, i, 1) / 200)]++;
      assertThat(StoredPoint.spacing(points, i)).isCloseTo(1, within(0.4));
    }
    assertThat(Arrays.stream(quarters)).allMatch(count -> Math.abs(count - 500) < 80);
  }

  @Test
  void colourDepthIsDecidedOnceForEachFile() throws IOException {
    PointFormat format = PointFormat.standard(2);
    Path tiles = Files.createDirectories(folder.resolve("tiles"));
    for (int classification : List.of(8, 16)) {
      try (var writer =
          new LasWriter(
              tiles.resolve(classification + ".las"),
              LasSchema.of(format, new Lattice(Xyz.ONE, Xyz.ZERO)),
              "")) {
        byte[] record = new byte[format.length()];
        format.setClassification(record, 0, classification);
        for (int i = 0; i <= SMALL_CHUNKS; i++) {
          format.setColour(record, 0, 2, i == SMALL_CHUNKS && classification == 16 ? 0xFFFF : 200);
          writer.write(record, 0);
        }
      }
    }
    assertThat(new HashSet<>(contents(indexed(tiles, "index"))))
        .containsExactlyInAnyOrder("0 0 0 8 200", "0 0 0 16 0", "0 0 0 16 255");
  }

  @Test
  void indexFollowsItsTilesAndOutlivesThem() throws IOException {
    Path tile = tiles(scattered(100, 0, 10, 1)).resolve("0.las");
    indexed(tile, "index");
    List<Path> index = List.of(folder.resolve("index"));
    TestCloud changed = scattered(200, 0, 10, 1);
    changed.write(tile);
    assertHolds(IndexCache.open(index, Progress.NONE), changed);
    Files.delete(tile);
    assertHolds(IndexCache.open(index, Progress.NONE), changed);
  }

  @Test
  void cancellingLeavesNoIndex() throws IOException {
    Path tiles = tiles(scattered(10_000, 0, 10, 1));
    Path index = folder.resolve("index");
    assertThatThrownBy(
            () ->
                Indexer.update(
                    List.of(tiles),
                    index,
                    fraction -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(index.toFile().list()).containsExactlyInAnyOrder("lock", "unfinished");
  }

  @Test
  void folderWithOtherFilesIsLeftAlone() throws IOException {
    Path tiles = tiles(scattered(10, 0, 10, 1));
    assertThatThrownBy(() -> indexed(tiles, "tiles"))
        .hasMessageContaining("already holds other files");
    assertThat(tiles.toFile().list()).containsExactly("0.las");
  }

  @Test
  void tilesInDifferentSystemsAreNamed() throws IOException {
    Path tiles =
        tiles(
            scattered(10, 0, 10, 1).crs(DeclaredCrs.ofMetric(28992)),
            scattered(10, 0, 10, 1).crs(DeclaredCrs.ofMetric(32631)));
    assertThat(CloudSummary.measure(List.of(tiles), Progress.NONE).conflict())
        .contains("0.las", "1.LAZ");
  }
}
