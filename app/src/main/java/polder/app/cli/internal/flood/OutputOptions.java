package polder.app.cli.internal.flood;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.work.Workspace;
import polder.app.work.internal.export.AccountExport;
import polder.app.work.internal.export.GridExport;
import polder.app.work.internal.maps.FloodMap;
import polder.app.work.internal.saving.EventFiles;
import polder.flood.Flood;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;

/** The files that a flood is written to. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "MAP.tif",
      description = "The greatest depth on the solver's cells, or the --map, as GeoTIFF.")
  private @Nullable Path output;

  @Option(
      names = "--map",
      paramLabel = "MAP",
      description =
          "At the ground's resolution: depth, level, speed, direction, arrival, duration, rise or"
              + " hazard.")
  private @Nullable FloodMap map;

  @Option(
      names = "--series",
      paramLabel = "OUT.csv",
      description = "The gauges and flow lines through time.")
  private @Nullable Path series;

  /** Refuses what is wrong before the scan is opened. */
  public void check(Console console) {
    if (output != null && !output.toString().toLowerCase(Locale.ROOT).matches(".*\\.tiff?")) {
      throw console.misuse("The map's name must end in .tif");
    }
    if (map != null && output == null) {
      throw console.misuse("--map needs -o, with the name of a GeoTIFF");
    }
    if (series != null && !series.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw console.misuse("The name of --series must end in .csv");
    }
  }

  /** Refuses what cannot be written before the flood is run. */
  public void check(FloodEvent event, Workspace workspace, Console console) throws IOException {
    FloodEvent.Kind kind = event.source().kind();
    if (map != null && !map.existsFor(kind)) {
      throw console.misuse("--map " + map.label() + " needs water that Polder lets flow");
    }
    if (series != null && (!kind.flows() || event.conditions().gauges().isEmpty())) {
      throw console.misuse("--series needs flowing water, and a --gauge or --flow-line");
    }
    if (output == null || !Files.exists(output)) {
      return;
    }
    GridExport.protectTerrain(workspace.project(), workspace.scan(), output);
    for (Path input : EventFiles.of(event)) {
      if (Files.exists(input) && Files.isSameFile(input, output)) {
        throw new BadFileException(output, "is read by this flood", "choose another name");
      }
    }
  }

  public void write(Flood flood, Workspace workspace, Console console) throws IOException {
    if (output != null) {
      GridExport.writeMap(
          workspace.project(),
          workspace.scan(),
          map == null ? flood : flood.detail(),
          requireNonNullElse(map, FloodMap.DEPTH),
          output,
          console.progress("Writing"));
    }
    if (series != null) {
      AccountExport.writeSeries(flood.account().orElseThrow(), series);
    }
  }
}
