package polder.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.cloud.Channels;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.IndexCache;
import polder.cloud.index.Indexer;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

@Command(
    name = "shapes",
    description =
        "The time a point to index awkward clouds, over that for a quarter of their size, at worst.")
final class ShapesBench implements Callable<Integer> {
  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private int points = 10_000_000;

  @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
  private int runs = 5;

  private enum Awkward {
    IDENTICAL,
    CUBE,
    OUTLIER,
    ZERO_BOUNDS,
    SMALL_TILES
  }

  @Override
  public Integer call() throws IOException {
    ObjectNode result = Bench.result("shapes").put("points", points);
    double worst = 0;
    for (Awkward kind : Awkward.values()) {
      List<Double> small = new ArrayList<>();
      List<Double> full = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        small.add(nanosPerPoint(kind, points / 4));
        full.add(nanosPerPoint(kind, points));
      }
      result
          .putObject(kind.name().toLowerCase(Locale.ROOT))
          .putPOJO("quarterNanos", small)
          .putPOJO("nanos", full);
      worst = Math.max(worst, Runs.median(full) / Runs.median(small));
    }
    System.out.println(result.put("ratio", worst));
    return 0;
  }

  private static double nanosPerPoint(Awkward kind, int count) throws IOException {
    Path folder =
        Files.createTempDirectory(
            Files.createDirectories(IndexCache.folder().resolve("bench")), "shapes");
    try {
      int tiles = kind == Awkward.SMALL_TILES ? count / 5000 : 1;
      for (int tile = 0; tile < tiles; tile++) {
        write(kind, folder.resolve(tile + ".las"), tile, count / tiles);
      }
      long start = System.nanoTime();
      long kept =
          Indexer.update(List.of(folder), folder.resolve("index"), Progress.NONE).root().total();
      if (kept != count / tiles * (long) tiles) {
        throw new IOException(
            "The index of " + kind + " holds " + kept + " of " + count + " points.");
      }
      return Math.rint((double) (System.nanoTime() - start) / count);
    } finally {
      org.apache.commons.io.file.PathUtils.deleteDirectory(folder);
    }
  }

  /** Ten points a square metre, in steps of a centimetre. */
  private static void write(Awkward kind, Path file, int tile, int count) throws IOException {
    PointFormat format = PointFormat.standard(0);
    byte[] record = new byte[format.length()];
    var random = new SplittableRandom(tile);
    int side = kind == Awkward.IDENTICAL ? 1 : (int) (100 * Math.sqrt(count / 10.0));
    try (var writer =
        new LasWriter(
            file,
            LasSchema.of(format, new Lattice(Xyz.ONE.times(0.01), Xyz.ZERO)),
            "Polder bench")) {
      for (int i = 0; i < count; i++) {
        format.setSteps(
            record,
            0,
            0,
            kind == Awkward.OUTLIER && i == 0
                ? Integer.MAX_VALUE
                : tile % 45 * side + random.nextInt(side));
        format.setSteps(record, 0, 1, tile / 45 * side + random.nextInt(side));
        format.setSteps(
            record, 0, 2, random.nextInt(kind == Awkward.CUBE ? side : Math.min(side, 1000)));
        writer.write(record, 0);
      }
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      Channels.write(channel, ByteBuffer.allocate(kind == Awkward.ZERO_BOUNDS ? 48 : 0), 179);
    }
  }
}
