package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.app.cli.Run.polder;
import static polder.app.cli.Run.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffFormat;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.scenario.file.Json;
import polder.scenario.geo.Crs;

/** Rasters in and out of a project in US feet, on a flat square of 40 by 40 ft at level 0. */
class RasterCommandsTest {
  private static final double FOOT = 1200.0 / 3937;
  private static final double AREA = 1600 * FOOT * FOOT;

  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void makeProject() throws Exception {
    project = folder.resolve("p.polder");
    polder("new", project, raster("flat.tif", "-ot Float32 -burn 0"));
  }

  private Path raster(String name, String options) throws Exception {
    Path file = folder.resolve(name);
    String command =
        "gdal_create -q -outsize 40 40 -a_srs EPSG:2263 -a_ullr 984250 194305 984290 194265 ";
    tool(Stream.concat(Stream.of((command + options).split(" ")), Stream.of(file)).toArray());
    return file;
  }

  /** The volume at the end of another model's depths. */
  private double volumeOf(Path depths) throws IOException {
    var tree = (ObjectNode) Json.MAPPER.readTree(project.toFile());
    tree.set(
        "flood",
        Json.MAPPER.readTree(
            """
            {"x": 0, "y": 0, "hours": 0, "manning": 0.05, "cell": 0, "type": "results",
             "levels": false, "minutesApart": 60, "files": ["%s"]}"""
                .formatted(depths.getFileName())));
    Json.MAPPER.writeValue(project.toFile(), tree);
    return polder("flood", project, "--json").json().get("volume").asDouble();
  }

  @Test
  void ownDepthsComeBackInMetres() throws Exception {
    Path depths = folder.resolve("depths.tif");
    polder("flood", project, "--at", "984255,194300", "--level", 1, "-o", depths);
    assertThat(tool("gdalinfo", "-mm", depths)).contains("Unit Type: metre", "Max=1.000,1.000");
    assertThat(volumeOf(depths)).isCloseTo(AREA, withinPercentage(0.1));
  }

  /** Written as the first release wrote depths: by GeoTools, in metres and without a unit. */
  @Test
  void depthsOfTheFirstReleaseComeBackInMetres() throws Exception {
    float[][] rows = new float[40][40];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 1));
    var area =
        new ReferencedEnvelope(984250, 984290, 194265, 194305, Crs.parse("EPSG:2263").system());
    var factory = new GridCoverageFactory();
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, -9999.0);
    RenderedImage image = factory.create("values", rows, area).getRenderedImage();
    var options = new GeoTiffWriteParams();
    options.setTilingMode(GeoTiffWriteParams.MODE_EXPLICIT);
    options.setTiling(256, 256);
    options.setCompressionMode(GeoTiffWriteParams.MODE_EXPLICIT);
    options.setCompressionType("Deflate");
    var parameter = GeoTiffFormat.GEOTOOLS_WRITE_PARAMS.createValue();
    parameter.setValue(options);
    Path depths = folder.resolve("depths.tif");
    var writer = new GeoTiffWriter(depths.toFile());
    writer.write(
        factory.create("values", image, area, null, null, properties),
        new GeneralParameterValue[] {parameter});
    writer.dispose();
    assertThat(volumeOf(depths)).isCloseTo(AREA, withinPercentage(0.1));
  }

  @Test
  void lastBandIsTheLastFrameAndIsInTheProjectsUnit() throws Exception {
    Path depths = raster("depths.tif", "-ot Float32 -bands 3 -burn 1 -burn 5 -burn 2");
    assertThat(volumeOf(depths)).isCloseTo(2 * FOOT * AREA, withinPercentage(0.1));
  }

  @Test
  void wholeNumbersDisplaceByMetresAndTheExportSaysItIsInFeet() throws Exception {
    polder("import", project, raster("mound.tif", "-ot Int16 -burn 2"));
    Path ground = folder.resolve("ground.tif");
    polder("export", project, "-o", ground);
    assertThat(tool("gdalinfo", "-mm", ground))
        .contains("Unit Type: US survey foot", "Max=6.562,6.562");
  }
}
