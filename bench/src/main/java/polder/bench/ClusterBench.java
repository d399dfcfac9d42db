package polder.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.cluster.ClusterGrid;
import polder.cloud.cluster.Clusterer;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PointShape;
import polder.cloud.index.CacheFile;
import polder.cloud.index.IndexCache;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;
import polder.gl.GpuClusterer;

@Command(
    name = "cluster",
    description =
        "Clustering with the move over clustering without it, at worst, on the CPU and the GPU.")
final class ClusterBench implements Callable<Integer> {
  /** The paper's third set is a galaxy, and the others are airborne scans. */
  private static final long VOLUME = 16_000_000;

  @Option(names = "--points", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<Long> sizes = new ArrayList<>(List.of(2_000_000L, 11_000_000L, VOLUME, 26_000_000L));

  @Option(names = "--grid", description = "Default: ${DEFAULT-VALUE}.")
  private String grid = "75x75x15";

  @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
  private int runs = 7;

  @Override
  public Integer call() throws IOException {
    ObjectNode result = Bench.result("cluster").put("grid", grid);
    ArrayNode rows = result.putArray("rows");
    for (long size : sizes) {
      Path cloud = size == VOLUME ? galaxy() : Bench.tiles(size, false);
      // As in the paper, each point has a weight that was worked out beforehand.
      LoosePoints points =
          LoosePoints.read(
              cloud,
              List.of(cloud),
              new LoosePoints.Request("intensity", PointShape.USUAL_RADIUS, false),
              summary -> Xyz.ONE,
              Progress.NONE);
      measure(Clusterer.onCpu(points), points, rows.addObject().put("on", "cpu"));
      try (GpuClusterer gpu = GpuClusterer.open(points)) {
        measure(gpu, points, rows.addObject().put("on", "gpu"));
      }
    }
    System.out.println(
        result.put(
            "ratio",
            rows.valueStream()
                .mapToDouble(row -> row.get("ratio").asDouble())
                .max()
                .orElseThrow()));
    return 0;
  }

  private void measure(Clusterer clusterer, LoosePoints points, ObjectNode row) throws IOException {
    List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
    long warmUp = Math.min(8, 1 + 16_000_000 / points.summary().points());
    for (long run = -2 * warmUp; run < 2L * runs; run++) {
      int move = (int) (run & 1);
      ClusterGrid cells =
          ClusterGrid.over(
              points.box(),
              Clustering.on(grid).withMove(move == 1, Clustering.USUAL_LOWER_BOUND, 1));
      long start = System.nanoTime();
      row.put(move == 1 ? "cellsWithMove" : "cells", clusterer.run(cells, 1, Progress.NONE).size());
      if (run >= 0) {
        times.get(move).add(Math.rint((System.nanoTime() - start) / 1e5) / 10);
      }
    }
    double plain = Runs.median(times.get(0));
    double moved = Runs.median(times.get(1));
    row.put("points", points.summary().points())
        .putPOJO("millis", times.get(0))
        .putPOJO("millisWithMove", times.get(1))
        .put("ratio", moved / plain);
    System.err.printf(
        Locale.ROOT,
        "%,11d points, %s: %7.1f ms, %7.1f with the move (%+.0f%%)%n",
        points.summary().points(),
        row.get("on").asText(),
        plain,
        moved,
        100 * (moved / plain - 1));
  }

  /** A Plummer sphere, cut off at ten times its core's radius. */
  private static Path galaxy() throws IOException {
    Path file = IndexCache.folder().resolve("bench").resolve("galaxy.las");
    if (!Files.exists(file)) {
      CacheFile.write(
          file,
          temporary -> {
            PointFormat format = PointFormat.standard(0);
            byte[] record = new byte[format.length()];
            var random = new SplittableRandom(1);
            try (var writer =
                new LasWriter(
                    temporary,
                    LasSchema.of(format, new Lattice(Xyz.ONE.times(0.001), Xyz.ZERO)),
                    "Polder bench")) {
              for (long i = 0; i < VOLUME; i++) {
                Xyz way = Xyz.of(axis -> random.nextGaussian());
                double radius =
                    100_000 / Math.sqrt(Math.pow(random.nextDouble(1e-9, 0.985), -2.0 / 3) - 1);
                IntStream.range(0, 3)
                    .forEach(
                        axis ->
                            format.setSteps(
                                record, 0, axis, (int) (radius * way.get(axis) / way.length())));
                format.setIntensity(record, 0, random.nextInt(1, 1000));
                writer.write(record, 0);
              }
            }
          });
    }
    return file;
  }
}
