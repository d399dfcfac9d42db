package polder.cloud;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.index.CloudIndex;

/** Compares indexes. */
public final class IndexContents {
  private IndexContents() {}

  /**
   * For each node, from the root down: its box, its number of children, and a checksum of its
   * points and extras in their order.
   */
  public static List<String> nodesOf(CloudIndex index) {
    List<String> nodes = new ArrayList<>();
    index.walk(
        node ->
            nodes.add(
                node.box()
                    + " "
                    + node.childCount()
                    + " "
                    + node.points()
                    + " "
                    + index.points(node).hashCode()
                    + " "
                    + index.extras(node).hashCode()));
    return nodes;
  }

  /** A tile of 100 m with points all over it, in a row of such tiles. */
  public static Path writeTile(Path folder, int number, int points) throws IOException {
    var random = new Random(number);
    var cloud = new TestCloud();
    IntStream.range(0, points)
        .forEach(
            i ->
                cloud.add(
                    100 * (number + random.nextDouble()),
                    5_800_000 + 100 * random.nextDouble(),
                    5 * random.nextDouble(),
                    i % 7,
                    random.nextInt(1 << 24)));
    return cloud.write(
        Files.createDirectories(folder)
            .resolve("tile " + number + (number % 2 == 0 ? ".las" : ".laz")));
  }

  /** The command that runs a class in a new JVM, on this one's class path. */
  public static List<String> java(Object... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path")),
            Arrays.stream(arguments))
        .map(String::valueOf)
        .toList();
  }
}
