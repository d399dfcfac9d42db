package polder.app.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.locationtech.jts.geom.Envelope;
import polder.flood.internal.input.ResultNames;
import polder.flood.internal.input.ResultRasters;
import polder.flood.internal.models.ModelSummary;
import polder.scenario.Georeference;
import polder.scenario.file.Json;
import polder.scenario.raster.internal.Raster;

/** What {@code info} says of another model's results. */
public final class ResultFacts {
  private ResultFacts() {}

  /** Of a NetCDF or HDF5 file. */
  public static ObjectNode of(Path file, boolean json, Console console) throws IOException {
    ModelSummary summary = ModelSummary.of(file, console.progress("Reading"));
    ObjectNode facts =
        Json.MAPPER
            .createObjectNode()
            .put("model", summary.program())
            .put("cells", summary.cells())
            .put("times", summary.times())
            .put("seconds", summary.seconds());
    Envelope box = summary.bounds();
    facts
        .putArray("bounds")
        .add(box.getMinX())
        .add(box.getMinY())
        .add(box.getMaxX())
        .add(box.getMaxY());
    String crs = summary.crs();
    facts.put("crs", crs.isEmpty() ? null : json ? crs : new Georeference(crs, 1, 1, 1).label());
    putKnown(facts, "maxLevel", summary.maxLevel());
    putKnown(facts, "maxWetLevel", summary.maxWetLevel());
    putKnown(facts, "maxDepth", summary.maxDepth());
    if (summary.maxLevel() > summary.maxWetLevel()) {
      console.note("The greatest level is that of a dry cell; maxWetLevel is that of the water.");
    }
    summary
        .deepestClass()
        .ifPresent(
            deepest -> {
              facts
                  .putArray("maxDepthClass")
                  .add(deepest.from())
                  .add(Double.isFinite(deepest.to()) ? Double.valueOf(deepest.to()) : null);
              console.note("The file has classes of depth, and each is taken at its middle.");
            });
    return facts;
  }

  /** Adds them for a raster whose name or bands show that it holds results, and not a terrain. */
  public static void addOfRaster(Path file, ObjectNode facts, Console console) throws IOException {
    if (!Raster.isTiff(file)) {
      return;
    }
    try (Raster raster = Raster.open(file)) {
      boolean levels = ResultNames.saysLevel(file);
      boolean depths = ResultNames.saysDepth(file);
      if (levels || depths || raster.bands() > 1) {
        facts.put("cells", (long) raster.width() * raster.height()).put("times", raster.bands());
        putKnown(
            facts,
            levels ? "maxLevel" : depths ? "maxDepth" : "maxValue",
            ResultRasters.greatest(raster, console.progress("Reading")));
      }
    }
  }

  /** To a micrometre, which hides the noise of single precision. */
  private static void putKnown(ObjectNode facts, String key, double metres) {
    if (!Double.isNaN(metres)) {
      facts.put(key, Math.rint(metres * 1e6) / 1e6);
    }
  }
}
