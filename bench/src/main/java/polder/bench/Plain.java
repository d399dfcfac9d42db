package polder.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import polder.app.work.Workspace;
import polder.cloud.Progress;
import polder.scenario.file.ProjectFile;
import polder.scenario.geo.RasterFile;

/**
 * The Environment Agency's test 4, a flat plain with an inflow, as the files that each program
 * reads.
 */
final class Plain {
  private static final int CELL = 5;
  private static final int COLUMNS = 200;
  private static final int ROWS = 400;

  /** Seconds and m³/s. */
  private static final int[][] INFLOW = {{0, 0}, {300, 0}, {3600, 20}, {14_400, 20}, {18_000, 0}};

  private static final double INLET_WIDTH = 20;
  private static final int[] GAUGES = {50, 100, 200, 300, 400};

  private final Path folder;

  Plain(Path folder) throws IOException {
    this.folder = folder;
    Path terrain =
        Files.writeString(
            folder.resolve("plain.asc"),
            "ncols "
                + COLUMNS
                + "\nnrows "
                + ROWS
                + "\nxllcorner 0\nyllcorner 0\ncellsize "
                + CELL
                + "\nNODATA_value -9999\n"
                + ("0.0 ".repeat(COLUMNS) + "\n").repeat(ROWS));
    ProjectFile.write(
        Workspace.create(List.of(terrain), "", Progress.NONE).project(),
        folder.resolve("plain.polder"));
    Files.write(
        folder.resolve("inflow.csv"),
        Arrays.stream(INFLOW).map(row -> row[0] + "," + row[1]).toList());
  }

  double timePolder() throws IOException, InterruptedException {
    return seconds(
        Bench.polder(
                "flood",
                "plain.polder",
                "--at",
                "0.1,1000",
                "--inflow",
                "inflow.csv",
                "--cell",
                String.valueOf(CELL),
                "--manning",
                "0.05",
                "-o",
                "polder.tif")
            .toArray(String[]::new));
  }

  double timePeer(Path program) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("plain.bci"), "W 990 1010 QVAR inlet\n");
    Files.writeString(
        folder.resolve("plain.bdy"),
        "Flow for each metre of the inlet\ninlet\n"
            + INFLOW.length
            + " seconds\n"
            + Arrays.stream(INFLOW)
                .map(row -> row[1] / INLET_WIDTH + " " + row[0] + "\n")
                .collect(Collectors.joining()));
    Files.write(
        folder.resolve("plain.par"),
        List.of(
            "DEMfile plain.asc",
            "resroot peer",
            "dirroot results",
            "fpfric 0.05",
            "sim_time 18000",
            "initial_tstep 10",
            "massint 3600",
            "saveint 18000",
            "acceleration",
            "bcifile plain.bci",
            "bdyfile plain.bdy"));
    return seconds(program.toAbsolutePath().toString(), "plain.par");
  }

  private double seconds(String... command) throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    long start = System.nanoTime();
    if (new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IOException(command[0] + " failed: " + Files.readString(log));
    }
    return Math.rint((System.nanoTime() - start) / 1e7) / 100;
  }

  List<Double> peerMaxDepths() throws IOException {
    Files.copy(
        folder.resolve("results").resolve("peer.max"),
        folder.resolve("peer.asc"),
        StandardCopyOption.REPLACE_EXISTING);
    return maxDepths("peer.asc");
  }

  /** Along the middle of the plain, to show that both did the same work. */
  List<Double> maxDepths(String name) throws IOException {
    try (RasterFile raster = RasterFile.open(folder.resolve(name))) {
      float[] row = raster.rows(raster.height() / 2, 1);
      return Arrays.stream(GAUGES).mapToObj(x -> Math.rint(1000 * row[x / CELL]) / 1000).toList();
    }
  }
}
