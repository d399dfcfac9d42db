package polder.cloud.index;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.IndexContents;
import polder.cloud.PointBlock;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.las.LasFile;
import polder.cloud.las.WebFile;

class CopcTest {
  @TempDir Path folder;
  private final AtomicLong served = new AtomicLong();
  private com.sun.net.httpserver.HttpServer server;

  /** Serves a file on loopback, by ranges or only whole. */
  private Path serve(Path file, boolean ranges) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    server =
        com.sun.net.httpserver.HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/a.copc.laz",
        exchange -> {
          String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
          int from = ranges ? Integer.parseInt(range[1]) : 0;
          int length = (ranges ? Integer.parseInt(range[2]) + 1 : bytes.length) - from;
          served.addAndGet(length);
          exchange
              .getResponseHeaders()
              .set(
                  "Content-Range",
                  "bytes " + from + "-" + (from + length - 1) + "/" + bytes.length);
          exchange.sendResponseHeaders(ranges ? 206 : 200, length);
          try (exchange) {
            exchange.getResponseBody().write(bytes, from, length);
          }
        });
    server.start();
    return WebFile.shortcutTo(
        "http://127.0.0.1:" + server.getAddress().getPort() + "/a.copc.laz?key=1", folder);
  }

  @AfterEach
  void stop() {
    Optional.ofNullable(server).ifPresent(running -> running.stop(0));
  }

  /**
   * A root, and the four nodes of the next level, of 50,000 points each, as that is how the writer
   * cuts its chunks.
   */
  private Path copc(int west) throws IOException {
    var random = new Random(west);
    var cloud = new TestCloud().add(west, 0, 0, 2, 0);
    IntStream.range(1, 250_000)
        .forEach(
            i -> {
              int quarter = i < 50_000 ? random.nextInt(4) : i / 50_000 - 1;
              cloud.add(
                  west + 50 * (quarter % 2 + random.nextDouble()),
                  50 * (quarter / 2 + random.nextDouble()),
                  9 * random.nextDouble(),
                  2,
                  random.nextInt(1 << 24));
            });
    Path file =
        cloud.write(Files.createDirectories(folder.resolve("tiles")).resolve(west + ".copc.laz"));
    List<List<PointBlock>> blocks = LasFile.open(file).runs(1);
    byte[] plain = Files.readAllBytes(file);
    int added = 54 + 160;
    ByteBuffer bytes =
        ByteBuffer.allocate(plain.length + added + 5 * 32)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(plain, 0, 227)
            .put(227 + added, plain, 227, plain.length - 227);
    bytes
        .put(229, "copc".getBytes(US_ASCII))
        .putShort(245, (short) 1)
        .putShort(247, (short) 160)
        .putInt(96, bytes.getInt(96) + added)
        .putInt(100, bytes.getInt(100) + 1);
    bytes.putLong(bytes.getInt(96), bytes.getLong(bytes.getInt(96)) + added);
    bytes
        .position(281)
        .putDouble(west + 50)
        .putDouble(50)
        .putDouble(50)
        .putDouble(50)
        .putDouble(0.5)
        .putLong(plain.length + added)
        .putLong(5 * 32)
        .position(plain.length + added);
    for (int node = 0; node < 5; node++) {
      PointBlock block = blocks.get(node).get(0);
      bytes
          .putInt(Math.min(1, node))
          .putInt(Math.max(0, node - 1) % 2)
          .putInt(Math.max(0, node - 1) / 2)
          .putInt(0)
          .putLong(block.start() + added)
          .putInt((int) (block.end() - block.start()))
          .putInt(50_000);
    }
    return Files.write(file, bytes.array());
  }

  /**
   * A checksum of all points that does not depend on their order, after checking that each lies in
   * its node.
   */
  private static long pointsOf(CloudIndex index) {
    long[] sum = {0};
    index.walk(
        node -> {
          IntBuffer points = index.points(node).asIntBuffer();
          IntStream.range(0, node.points())
              .forEach(
                  i -> {
                    Xyz at = Xyz.of(axis -> index.position(node, points, i, axis));
                    assertThat(node.box().distanceTo(at)).isLessThan(1e-6);
                    sum[0] +=
                        Objects.hash(
                            index.lattice().steps(0, at.x()),
                            index.lattice().steps(1, at.y()),
                            index.lattice().steps(2, at.z()),
                            StoredPoint.rgb(points, i),
                            StoredPoint.classification(points, i),
                            StoredPoint.intensity(points, i));
                  });
          return true;
        });
    return sum[0];
  }

  private void assertOpensAsItIs(Path cloud) throws IOException {
    CloudIndex direct = IndexCache.open(List.of(cloud), Progress.NONE);
    CloudIndex indexed =
        Indexer.update(List.of(cloud), Files.createTempDirectory(folder, "index"), Progress.NONE);
    assertThat(direct.isMapped()).isFalse();
    assertThat(IndexCache.placeFor("index", List.of(cloud))).doesNotExist();
    assertThat(direct.root().total()).isEqualTo(indexed.root().total());
    assertThat(pointsOf(direct)).isEqualTo(pointsOf(indexed));
  }

  @Test
  void folderOpensWithNoIndex() throws IOException {
    copc(0);
    assertOpensAsItIs(copc(100).getParent());
    assertThat(
            CloudOverview.of(IndexCache.open(List.of(folder.resolve("tiles")), Progress.NONE))
                .spacing())
        .as("25 points a square metre")
        .isCloseTo(0.2, within(0.03));
  }

  @Test
  void addressIsReadByTheRangesThatAreNeeded() throws IOException {
    Path file = copc(0);
    Path shortcut = serve(file, true);
    CloudIndex remote = IndexCache.open(List.of(shortcut), Progress.NONE);
    assertThat(served.get()).isLessThan(Files.size(file) / 2);
    assertThat(IndexContents.nodesOf(remote))
        .isEqualTo(IndexContents.nodesOf(IndexCache.open(List.of(file), Progress.NONE)));
    server.removeContext("/a.copc.laz");
    assertThatThrownBy(() -> IndexCache.open(List.of(shortcut), Progress.NONE))
        .hasMessageContainingAll("a.copc.laz", "127.0.0.1", "404");
  }

  @Test
  void serverWithoutRangesIsNamedAsTheCause() throws IOException {
    Path shortcut = serve(new TestCloud().add(0, 0, 0, 2, 0).write(folder.resolve("a.laz")), false);
    assertThatThrownBy(() -> IndexCache.open(List.of(shortcut), Progress.NONE))
        .hasMessageContaining("does not send parts of files");
  }

  @Test
  void fileWithADamagedOctreeIsIndexedInstead() throws IOException {
    Path file = copc(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 32] = 7;
    CloudIndex index = IndexCache.open(List.of(Files.write(file, bytes)), Progress.NONE);
    assertThat(index.isMapped()).isTrue();
    assertThat(index.root().total()).isEqualTo(250_000);
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  @ValueSource(
      strings = {
        "pdal/lone-star",
        "pdal/1.2-with-color",
        "pdal/autzen_clip_4326",
        "laspy/simple_with_page",
        "copc-js/ellipsoid"
      })
  void realFilesOpenFromDiskAndFromAServer(String name) throws IOException {
    Path file = Samples.path("las-formats/" + name + ".copc.laz");
    assertOpensAsItIs(file);
    assertOpensAsItIs(serve(file, true));
  }
}
