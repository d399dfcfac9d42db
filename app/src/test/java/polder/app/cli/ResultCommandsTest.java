package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.flood.internal.input.ResultRasters;
import polder.scenario.raster.internal.Raster;

/** Another model's results on the command line, over a flat square of 40 m at level 1. */
class ResultCommandsTest {
  @TempDir Path folder;

  private Path raster(String name, double value) throws Exception {
    Path file = folder.resolve(name);
    String command =
        "gdal_create -q -outsize 40 40 -a_srs EPSG:28992 -a_ullr 155000 463040 155040 463000 -ot Float32 -burn "
            + value;
    Run.tool(Stream.concat(Stream.of(command.split(" ")), Stream.of(file)).toArray());
    return file;
  }

  private Path project(Path terrain) {
    Path project = folder.resolve("p.polder");
    Run.polder("new", project, terrain);
    return project;
  }

  private static float[] cells(Path file) throws IOException {
    try (Raster raster = Raster.open(file)) {
      return raster.numbers(0, 0, raster.height());
    }
  }

  @Test
  void datedLevelsPlayByDateAndTheirMaximumCounts() throws Exception {
    Path project = project(raster("flat.tif", 1));
    Path last = raster("WSE (01FEB2021 00 30 00).tif", 1.25);
    Path first = raster("WSE (31JAN2021 23 00 00).tif", 1.5);
    Path peak = raster("WSE (Max).tif", 3);
    Path out = folder.resolve("out.tif");
    JsonNode facts =
        Run.polder("flood", project, "--results", last, first, peak, "-o", out, "--json").json();
    assertThat(facts.get("volume").asDouble()).isCloseTo(400, within(1.0));
    assertThat(cells(out)[820]).isCloseTo(2, within(1e-3f));
    assertThat(Run.polder("info", peak, "--json").json().get("maxLevel").asDouble()).isEqualTo(3);
  }

  /** The depth goes evenly from 0 to 2 m in two hours. */
  @Test
  void framesGiveArrivalDurationAndRise() throws Exception {
    Path project = project(raster("flat.tif", 1));
    Path dry = raster("depth_20210715_2300.tif", 0);
    Path deep = raster("depth_20210716_0100.tif", 2);
    Path out = folder.resolve("out.tif");
    for (var map : Map.of("arrival", 7200f, "duration", 7020f, "rise", 1f).entrySet()) {
      Run.polder("flood", project, "--results", dry, deep, "--map", map.getKey(), "-o", out);
      assertThat(cells(out)[820]).as(map.getKey()).isCloseTo(map.getValue(), within(0.01f));
    }
  }

  @Test
  void modelFileFloodsTheProjectAndIsKept() throws Exception {
    Path project = project(raster("flat.tif", 1));
    Path file = folder.resolve("results_3di.nc");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("Mesh2DContour_x", new double[][] {{155000, 155020, 155020, 155000}});
      hdf.putDataset("Mesh2DContour_y", new double[][] {{463000, 463000, 463040, 463040}});
      hdf.putDataset("time", new double[] {0, 300})
          .putAttribute("units", "seconds since 2000-01-01");
      hdf.putDataset("Mesh2D_s1", new double[][] {{3}, {1.5}});
    }
    JsonNode info = Run.polder("info", file, "--json").json();
    assertThat(Stream.of("cells", "times", "maxLevel").map(key -> info.get(key).asDouble()))
        .containsExactly(1.0, 2.0, 3.0);
    Run.polder("flood", project, "--results", file, "--keep");
    for (int cell : new int[] {1, 15}) {
      assertThat(
              Run.polder("flood", project, "--cell", cell, "--json")
                  .json()
                  .get("volume")
                  .asDouble())
          .isCloseTo(400, within(1.0));
    }
  }

  /** The greatest of a cell's level less its lowest point, by Python's netCDF4. */
  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void threeDiLiesOnItsOwnTerrain() throws Exception {
    Path out = folder.resolve("out.tif");
    Path results = Samples.path("results/3di/results_3di.nc");
    Run.polder(
        "flood", project(Samples.path("results/3di/dem.tif")), "--results", results, "-o", out);
    assertThat(greatest(out)).isCloseTo(50.601, within(0.002));
  }

  private static double greatest(Path file) throws IOException {
    try (Raster raster = Raster.open(file)) {
      return ResultRasters.greatest(raster, Progress.NONE);
    }
  }
}
