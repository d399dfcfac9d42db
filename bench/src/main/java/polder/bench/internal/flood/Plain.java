package polder.bench.internal.flood;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;

/** The Environment Agency's test 4: a flat plain of 1 by 2 km, with an inflow on its west side. */
public final class Plain {
  private static final int CELL = 5;
  private static final int COLUMNS = 200;
  private static final int ROWS = 400;
  private static final double MANNING = 0.05;
  private static final double SECONDS = 18_000;

  /** Seconds and m³/s. */
  private static final int[][] INFLOW = {{0, 0}, {300, 0}, {3600, 20}, {14_400, 20}, {18_000, 0}};

  private static final double INLET_WIDTH = 20;

  /** Metres of RMS difference, within which two programs count as giving the same depths. */
  private static final double SAME_DEPTH = 0.01;

  private Plain() {}

  public static void measure(@Nullable Lisflood peer, int runs, ObjectNode result, Targets targets)
      throws IOException, InterruptedException {
    Path folder = Runs.emptyFolder("plain");
    write(folder);
    var project = new PolderProject(folder, folder.resolve("ground.asc"));
    List<Timing> ours = new ArrayList<>();
    List<Timing> theirs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(
          project.run(
              "flood",
              "--at 0.1,1000 --inflow inflow.csv --manning %s --cell %s --no-advection -o polder.tif"
                  .formatted(MANNING, CELL)));
      if (peer != null) {
        theirs.add(peer.flood(folder, MANNING, SECONDS));
      }
    }
    result.putPOJO("polder", ours);
    if (peer == null) {
      targets.unchecked("plain", "needs --peer");
      return;
    }
    double ratio = Timing.medianSeconds(theirs) / Timing.medianSeconds(ours);
    var difference =
        DepthDifference.between(folder.resolve("polder.tif"), folder.resolve("peer.asc"));
    result.putPOJO("peer", theirs).put("ratio", ratio).putPOJO("againstPeer", difference);
    targets.atLeast("plain.ratio", ratio, 2);
    targets.atMost("plain.againstPeer.rms", difference.rms(), SAME_DEPTH);
  }

  private static void write(Path folder) throws IOException {
    AsciiGrid.write(folder.resolve("ground.asc"), 0, 0, CELL, COLUMNS, new float[COLUMNS * ROWS]);
    Files.write(
        folder.resolve("inflow.csv"),
        Arrays.stream(INFLOW).map(row -> row[0] + "," + row[1]).toList());
    Files.writeString(folder.resolve("peer.bci"), "W 990 1010 QVAR inlet\n");
    Files.writeString(
        folder.resolve("peer.bdy"),
        "Flow for each metre of the inlet\ninlet\n"
            + INFLOW.length
            + " seconds\n"
            + Arrays.stream(INFLOW)
                .map(row -> row[1] / INLET_WIDTH + " " + row[0] + "\n")
                .collect(Collectors.joining()));
  }
}
