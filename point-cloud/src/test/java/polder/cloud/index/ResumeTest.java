package polder.cloud.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.IndexContents;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.index.internal.build.Ledger;
import polder.cloud.index.internal.storage.IndexLayout;

class ResumeTest {
  private static final int CHUNK = 20_000;

  @TempDir Path folder;
  private Path tiles;
  private Path index;

  /**
   * Indexes the tiles in a process of its own, which dies without warning at a given share of the
   * work.
   */
  static final class Dying {
    private Dying() {}

    public static void main(String[] arguments) throws IOException {
      Indexer.update(
          List.of(Path.of(arguments[0])),
          Path.of(arguments[1]),
          CHUNK,
          done -> {
            if (done > Double.parseDouble(arguments[2])) {
              Runtime.getRuntime().halt(9);
            }
          },
          null);
    }
  }

  @BeforeEach
  void writeTiles() throws IOException {
    tiles = folder.resolve("tiles");
    index = folder.resolve("index");
    for (int number = 0; number < 8; number++) {
      IndexContents.writeTile(tiles, number, 25_000);
    }
  }

  private List<String> indexed(Path target) throws IOException {
    return IndexContents.nodesOf(
        Indexer.update(List.of(tiles), target, CHUNK, Progress.NONE, null));
  }

  /**
   * Overwrites a tile's points, and leaves its size and time as they were: reading it again would
   * show.
   */
  private void spoil(String name) throws IOException {
    Path tile = tiles.resolve(name);
    FileTime time = Files.getLastModifiedTime(tile);
    byte[] bytes = Files.readAllBytes(tile);
    Arrays.fill(bytes, 1000, bytes.length, (byte) 1);
    Files.setLastModifiedTime(Files.write(tile, bytes), time);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.35, 0.8})
  void killedRunResumesToTheSameIndex(double share) throws IOException, InterruptedException {
    List<String> clean = indexed(folder.resolve("clean"));
    assertThat(
            new ProcessBuilder(
                    IndexContents.java(
                        "-XX:ActiveProcessorCount=1", Dying.class.getName(), tiles, index, share))
                .start()
                .waitFor())
        .isEqualTo(9);
    assertThat(CloudIndex.isIndex(index)).isFalse();
    Files.write(
        index.resolve("unfinished").resolve(Ledger.FILE),
        new byte[] {40, 0, 0, 0, 1, 2, 3, 4, 3, 9},
        StandardOpenOption.APPEND);
    spoil("tile 0.las");
    assertThat(indexed(index)).isEqualTo(clean);
    assertThat(index.resolve("unfinished")).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runThatFilledTheDiskResumesToTheSameIndex() throws IOException, InterruptedException {
    List<String> clean = indexed(folder.resolve("clean"));
    Process limited =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("bash", "-c", "ulimit -f 2000; exec \"$@\"", "-"),
                        IndexContents.java(Dying.class.getName(), tiles, index, 2).stream())
                    .toList())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(limited.getInputStream().readAllBytes(), UTF_8))
        .contains("could not be written", "free some space");
    assertThat(limited.waitFor()).isEqualTo(1);
    assertThat(indexed(index)).isEqualTo(clean);
  }

  @Test
  void newTileRedoesOnlyWhatItTouchesAndTheOpenIndexStaysWhole() throws IOException {
    CloudIndex open = Indexer.update(List.of(tiles), index, CHUNK, Progress.NONE, null);
    List<String> before = IndexContents.nodesOf(open);
    IndexContents.writeTile(tiles, 8, 25_000);
    List<String> clean = indexed(folder.resolve("clean"));
    spoil("tile 2.las");
    assertThat(indexed(index)).isEqualTo(clean);

    assertThat(IndexContents.nodesOf(open)).isEqualTo(before);
  }

  @Test
  void largeCloudShowsAtOnceAndFillsIn() throws IOException {
    Path large =
        new TestCloud()
            .ground(0, 0, 520, 0.5, (x, y) -> x / 100)
            .write(folder.resolve("large.las"));
    List<CloudIndex> early = new ArrayList<>();
    long[] first = {0};
    ToLongFunction<CloudIndex> held =
        preview -> preview.children(preview.root()).stream().mapToLong(IndexNode::points).sum();
    Indexer.update(
        List.of(large),
        index,
        IndexLayout.CHUNK_POINTS,
        done -> assertThat(early).hasSize(1),
        preview -> {
          early.add(preview);
          first[0] = held.applyAsLong(preview);
        });
    assertThat(first[0]).isBetween(500L, 50_000L);
    assertThat(held.applyAsLong(early.get(0))).isGreaterThan(1_000_000);
    assertThat(CloudOverview.of(early.get(0)).heights().high()).isCloseTo(5.15, within(0.1));
  }

  @Test
  void firstPictureOfManyTilesSpansThemAll() throws IOException {
    Path many = Files.createDirectory(folder.resolve("many"));
    for (int tile = 0; tile < 625; tile++) {
      new TestCloud()
          .ground(tile % 25 * 21, tile / 25 * 21.0, 20.5, 0.5, (x, y) -> 0)
          .write(many.resolve(tile + ".las"));
    }
    List<CloudIndex> early = new ArrayList<>();
    Preview.start(Manifest.Source.of(CloudFiles.expand(List.of(many))), early::add);
    assertThat(early.get(0).summary().tiles())
        .as("the tiles that were opened")
        .hasSizeBetween(24, 400);
    assertThat(early.get(0).root().box().size().x()).isBetween(400.0, 525.0);
    assertThat(early.get(0).root().box().size().y()).isBetween(400.0, 525.0);
    assertThat(early.get(0).root().total()).isBetween(1_000_000L, 1_150_000L);
  }
}
