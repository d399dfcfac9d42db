package polder.bench.internal.flood;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;
import polder.scenario.geo.RasterFile;

/** A steady inflow into 4 km² of real polders, from AHN4 at 5 m. */
public final class Zeeland {
  /** Within the folder of samples. */
  public static final String TERRAIN = "terrain/zeeland_polders_ahn4_5m.tif";

  private static final int CELL = 5;
  private static final double X = 33_302.5;
  private static final double Y = 370_602.5;
  private static final double MANNING = 0.05;

  /** In m³/s. */
  private static final double DISCHARGE = 30;

  /** Polder spreads an inflow over this many metres round its source, so the peer gets that too. */
  private static final int INLET_RADIUS = 10;

  /** Metres of RMS difference, within which two programs count as giving the same depths. */
  private static final double SAME_DEPTH = 0.02;

  private final Path folder;
  private final double seconds;
  private final PolderProject project;
  private final List<Timing> peerRuns = new ArrayList<>();

  public Zeeland(Path samples, double hours) throws IOException, InterruptedException {
    folder = Runs.emptyFolder("zeeland");
    seconds = 3600 * hours;
    project = new PolderProject(folder, samples.resolve(TERRAIN));
    Files.write(folder.resolve("inflow.csv"), List.of("0," + DISCHARGE, seconds + "," + DISCHARGE));
    writePeerGround();
    writePeerInflow();
  }

  /** The sample has gaps, so the peer gets the ground as Polder fills it. */
  private void writePeerGround() throws IOException, InterruptedException {
    project.run("export", "--cell " + CELL + " -o ground.tif");
    try (RasterFile ground = RasterFile.open(folder.resolve("ground.tif"))) {
      Envelope area = ground.outline().getEnvelopeInternal();
      AsciiGrid.write(
          folder.resolve("ground.asc"),
          area.getMinX(),
          area.getMinY(),
          CELL,
          ground.width(),
          ground.rows(0, ground.height()));
    }
  }

  private void writePeerInflow() throws IOException {
    List<String> points = new ArrayList<>();
    for (int east = -INLET_RADIUS; east <= INLET_RADIUS; east += CELL) {
      for (int north = -INLET_RADIUS; north <= INLET_RADIUS; north += CELL) {
        if (Math.hypot(east, north) <= INLET_RADIUS) {
          points.add("P " + (X + east) + " " + (Y + north) + " QVAR inlet");
        }
      }
    }
    Files.write(folder.resolve("peer.bci"), points);
    double flow = DISCHARGE / points.size() / CELL;
    Files.write(
        folder.resolve("peer.bdy"),
        List.of(
            "Flow for each metre of a cell's side",
            "inlet",
            "2 seconds",
            flow + " 0",
            flow + " " + seconds));
  }

  /** The median of the peer's runs, of which there is then at least one. */
  public double peerSeconds(Lisflood peer) throws IOException, InterruptedException {
    if (peerRuns.isEmpty()) {
      peerRuns.add(peer.flood(folder, MANNING, seconds));
    }
    return Timing.medianSeconds(peerRuns);
  }

  public void measure(@Nullable Lisflood peer, int runs, ObjectNode result, Targets targets)
      throws IOException, InterruptedException {
    List<Timing> fine = new ArrayList<>();
    List<Timing> coarse = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      fine.add(flood("--cell " + CELL + " --no-advection -o polder.tif"));
      coarse.add(flood("--cell 25 --map depth -o depth25.tif"));
      if (peer != null) {
        peerRuns.add(peer.flood(folder, MANNING, seconds));
      }
    }
    result.put("hours", seconds / 3600).putPOJO("polder", fine).putPOJO("polderOn25", coarse);
    if (peer == null) {
      targets.unchecked("zeeland.ratio", "needs --peer");
    } else {
      double ratio = peerSeconds(peer) / Timing.medianSeconds(fine);
      double ratioOn25 = peerSeconds(peer) / Timing.medianSeconds(coarse);
      result.putPOJO("peer", peerRuns).put("ratio", ratio).put("ratioOn25", ratioOn25);
      targets.atLeast("zeeland.ratio", ratio, 5);
      targets.atLeast("zeeland.ratioOn25", ratioOn25, 15);
      targets.atMost(
          "zeeland.againstPeer.rms",
          rms(result, "againstPeer", "polder.tif", "peer.asc"),
          SAME_DEPTH);
    }
    flood("--cell " + CELL + " --map depth -o depth5.tif");
    flood("--cell 50 --map depth -o depth50.tif");
    targets.atMost("zeeland.on25.rms", rms(result, "on25", "depth25.tif", "depth5.tif"), 0.04);
    targets.atMost("zeeland.on50.rms", rms(result, "on50", "depth50.tif", "depth5.tif"), 0.06);
  }

  private Timing flood(String options) throws IOException, InterruptedException {
    return project.run(
        "flood",
        "--at %s,%s --inflow inflow.csv --manning %s %s".formatted(X, Y, MANNING, options));
  }

  private double rms(ObjectNode result, String name, String one, String other) throws IOException {
    var difference = DepthDifference.between(folder.resolve(one), folder.resolve(other));
    result.putPOJO(name, difference);
    return difference.rms();
  }
}
