package polder.bench.internal.flood;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;

/** A storm surge through three breaches into a generated island, with Polder's own settings. */
public final class Island {
  private static final List<Double> BREACH_BEARINGS = List.of(25.0, 160.0, 265.0);
  private static final double TIDE_HOURS = 12.42;

  private Island() {}

  /** Returns the median of the runs' seconds. */
  public static double measure(
      double squareKilometres, double hours, int runs, ObjectNode result, Targets targets)
      throws IOException, InterruptedException {
    Path folder = Runs.emptyFolder("island");
    var terrain = new IslandTerrain(squareKilometres);
    terrain.write(folder.resolve("island.tif"));
    Files.write(
        folder.resolve("surge.csv"),
        IntStream.rangeClosed(0, (int) Math.ceil(6 * hours))
            .mapToObj(step -> String.format(Locale.ROOT, "%d,%.3f", 600 * step, level(step / 6.0)))
            .toList());
    var project = new PolderProject(folder, folder.resolve("island.tif"), "-Xmx2g");
    String options =
        "--at %s --surge surge.csv %s --map depth -o depth.tif --json"
            .formatted(
                text(terrain.sea()),
                BREACH_BEARINGS.stream()
                    .map(bearing -> "--breach " + text(terrain.crestAt(bearing)))
                    .collect(Collectors.joining(" ")));
    List<Timing> times = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      times.add(project.run("flood", options));
    }
    JsonNode flood = project.printed();
    result
        .put("squareKilometres", squareKilometres)
        .put("hours", hours)
        .putPOJO("opening", project.opening())
        .putPOJO("polder", times);
    for (String name : List.of("cell", "floodedLand", "breaches", "balance")) {
      result.set(name, flood.get(name));
    }
    // An island that stays dry would be quick.
    int flowing = 0;
    for (JsonNode breach : flood.path("breaches")) {
      flowing += breach.path("peakFlow").asDouble() > 0 ? 1 : 0;
    }
    targets.atLeast("island.flowingBreaches", flowing, BREACH_BEARINGS.size());
    return Timing.medianSeconds(times);
  }

  /** In metres: a tide of 1.5 m under a surge of 3 m, which peak together after 18 hours. */
  private static double level(double hours) {
    double fromPeak = hours - 18;
    return 1.5 * Math.cos(2 * Math.PI * fromPeak / TIDE_HOURS)
        + 3 * Math.exp(-fromPeak * fromPeak / (12 * 12));
  }

  private static String text(Coordinate place) {
    return place.x + "," + place.y;
  }
}
