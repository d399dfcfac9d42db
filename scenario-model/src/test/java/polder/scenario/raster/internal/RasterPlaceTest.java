package polder.scenario.raster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.geo.Crs;
import polder.scenario.geo.GeoTiff;
import polder.scenario.geo.Pixels;
import polder.scenario.geo.RasterFile;

/** Positions, systems and units, read and written, against GDAL. */
class RasterPlaceTest {
  private static final Envelope AREA = new Envelope(50_000, 50_600, 399_506, 400_106);

  private Gdal gdal;

  @BeforeEach
  void start(@TempDir Path folder) {
    gdal = new Gdal(folder);
  }

  /** Makes a TIFF by way of a VRT, as gdal_translate can set neither a rotation nor a unit. */
  private Path made(String transform, String unit, String options) throws IOException {
    gdal.source();
    Files.writeString(
        gdal.folder().resolve("source.vrt"),
        """
        <VRTDataset rasterXSize="75" rasterYSize="53"><GeoTransform>%s</GeoTransform>
        <VRTRasterBand dataType="Float32" band="1"><UnitType>%s</UnitType><SimpleSource>
        <SourceFilename relativeToVRT="1">source.asc</SourceFilename>
        </SimpleSource></VRTRasterBand></VRTDataset>"""
            .formatted(transform, unit));
    gdal.run("gdal_translate -q source.vrt made.tif " + options);
    return gdal.folder().resolve("made.tif");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "50000,2,0,400000,0,-3 | -a_srs EPSG:28992 -mo AREA_OR_POINT=Point",
        "50000,2,0,400000,0,2 | -a_srs EPSG:28992",
        "50000,2,0.5,400000,0.7,-3 | -a_srs EPSG:28992 -mo AREA_OR_POINT=Point",
        "50000,2,0.5,400000,0.7,-3 | -co PROFILE=BASELINE",
        "50000,2,0.5,400000,0.7,-3 | -co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO"
      })
  void cellsLieWhereGdalPutsThem(String transform, String options) throws IOException {
    Path file = made(transform, "", options);
    double[] expected = gdal.position(file, 70, 41, "");
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.position(70, 41).distance(new Coordinate(expected[0], expected[1])))
          .isLessThan(1e-6);
    }
  }

  /** The systems without a code have their datum shift, or need none. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "EPSG:32631",
        "+proj=utm +zone=33 +ellps=WGS84 +towgs84=10,20,30",
        "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +x_0=40000 +y_0=-1000 +ellps=airy"
            + " +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
        "+proj=lcc +lat_0=40 +lon_0=-74 +lat_1=41 +lat_2=40.5 +x_0=30000 +datum=WGS84 +units=us-ft",
        "+proj=lcc +lat_0=46 +lat_1=46 +lon_0=2 +k_0=0.9998 +x_0=6000 +y_0=200 +datum=WGS84",
        "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84",
        "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321 +y_0=3210 +datum=WGS84",
        "+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +x_0=1550 +y_0=4630 +datum=WGS84",
        "+proj=cass +lat_0=52 +lon_0=13 +x_0=40000 +y_0=10000 +datum=WGS84",
        "+proj=somerc +lat_0=46.95 +lon_0=7.44 +x_0=60000 +y_0=200000 +datum=WGS84",
        "+proj=merc +lon_0=100 +datum=WGS84"
      })
  void systemIsReadAndWrittenAsGdalHasIt(String system) throws IOException {
    Path file = gdal.translate("-a_srs", system);
    double[] expected = gdal.position(file, 0, 0, "-t_srs EPSG:4326");
    Crs crs = assertCornerAt(file, expected);
    Path written = gdal.folder().resolve("written.tif");
    write(written, new Georeference(crs.text(), crs.metresPerUnit(), crs.metresPerUnit(), 1));
    assertCornerAt(written, expected);
    double[] found = gdal.position(written, 0, 0, "-t_srs EPSG:4326");
    assertThat(Math.hypot(found[0] - expected[0], found[1] - expected[1])).isLessThan(1e-6);
  }

  private static Crs assertCornerAt(Path file, double[] degrees) throws IOException {
    try (RasterFile raster = RasterFile.open(file)) {
      Crs crs = raster.crs().orElseThrow();
      Coordinate corner =
          crs.to(Crs.parse(Crs.WGS84))
              .apply(Shapes.FACTORY.createPoint(raster.position(0, 0)))
              .getCoordinate();
      assertThat(corner.distance(new Coordinate(degrees[0], degrees[1]))).isLessThan(1e-6);
      return crs;
    }
  }

  /** The column, but for a hole along the diagonal of each tile. */
  private static float[] tile(int left, int top) {
    float[] values = new float[GeoTiff.TILE * GeoTiff.TILE];
    for (int i = 0; i < values.length; i++) {
      values[i] = i % (GeoTiff.TILE + 1) == 0 ? Float.NaN : left + i % GeoTiff.TILE + top / 512f;
    }
    return values;
  }

  private static void write(Path file, Georeference place) throws IOException {
    GeoTiff.write(file, place, AREA, 300, 300, RasterPlaceTest::tile);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:31370,1,metre,0",
    "EPSG:2263,0.3048006096012192,US survey foot,4000000000",
    "EPSG:5514,0.3048,foot,4000000000",
    "EPSG:4326,1,metre,4000000000"
  })
  void exportNamesItsSystemAndUnit(String code, double unit, String name, long maxClassicBytes)
      throws IOException {
    Path file = gdal.folder().resolve("written.tif");
    new TiffWriter(new Georeference(code, 1, 1, unit), AREA, 300, 300)
        .write(file, RasterPlaceTest::tile, maxClassicBytes);
    assertThat(gdal.run("gdalsrsinfo -o epsg", file)).isEqualTo(code);
    assertThat(gdal.run("gdalinfo", file)).contains("Unit Type: " + name);
    float[] values = gdal.values(file, 0);
    assertThat(values[0]).isNaN();
    assertThat(values[299 * 300 + 280]).isEqualTo(280.5f);
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.verticalUnit()).isCloseTo(unit, within(1e-12));
      assertThat(raster.rows(0, 300)).isEqualTo(values);
    }
  }

  @Test
  void localExportKeepsItsFeet() throws IOException {
    Path file = gdal.folder().resolve("written.tif");
    write(file, new Georeference("", 0.3048, 0.3048, 0.3048));
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.crs()).isEmpty();
      assertThat(raster.horizontalUnit()).isEqualTo(0.3048);
      assertThat(raster.verticalUnit()).isEqualTo(0.3048);
    }
  }

  /** The second value of the source is 0.37. */
  @ParameterizedTest
  @CsvSource({
    "'',-a_srs EPSG:2263,0,0.37",
    "'',-a_srs EPSG:26918+6360,0.3048006096,0.37",
    "'',-a_srs EPSG:26918+8228 -co GEOTIFF_VERSION=1.0,0.3048,0.37",
    "'',-a_srs EPSG:2263+5703,1,0.37",
    "'',-a_srs EPSG:26918+6360 -co PROFILE=BASELINE,0.3048006096,0.37",
    "'',-a_srs EPSG:7415,1,0.37",
    "cm,-a_srs EPSG:7415,1,0.0037",
    "mm +NAP,-co PROFILE=BASELINE,1,0.00037",
    "Meters above sea level,-a_srs EPSG:2263,1,0.37",
    "ft,-a_srs EPSG:26915,0.3048,0.37",
    "Foot_US,-a_srs EPSG:26915,0.3048006096,0.37"
  })
  void unitOfHeightIsFound(String unit, String options, double metres, double second)
      throws IOException {
    Path file = made("50000,2,0,400000,0,-2", unit, options);
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.verticalUnit()).isCloseTo(metres, within(1e-9));
      assertThat((double) raster.rows(0, 1)[1]).isCloseTo(second, within(1e-7));
    }
    assertThat((double) Float.intBitsToFloat(Pixels.values(file).words[1]))
        .isCloseTo(metres == 0 ? second : second * metres, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m/s", "mm/h", "el", "m2"})
  void unknownUnitIsRefused(String unit) throws IOException {
    try (RasterFile raster = RasterFile.open(made("50000,2,0,400000,0,-2", unit, ""))) {
      assertThatThrownBy(() -> raster.rows(0, 1))
          .isInstanceOf(BadFileException.class)
          .hasMessageContaining("made.tif gives its values in \"" + unit + "\"");
    }
  }

  @Test
  void sideFilesPlaceAPlainTiff() throws IOException {
    Path file = gdal.translate("PROFILE=BASELINE TFW=YES --config GDAL_PAM_ENABLED NO");
    Path system =
        Files.writeString(
            file.resolveSibling("made.PRJ"), gdal.run("gdalsrsinfo -o wkt1 EPSG:26918+6360"));
    assertThat(RasterFile.sideFiles(file)).containsExactly(system, file.resolveSibling("made.tfw"));
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.crs().orElseThrow().epsg()).isEqualTo(26918);
      assertThat(raster.verticalUnit()).isCloseTo(1200.0 / 3937, within(1e-12));
      assertThat(raster.position(0, 0)).isEqualTo(new Coordinate(50_000, 400_106));
    }
  }

  @Test
  void controlPointsAreNotTakenForAPosition() throws IOException {
    Path file = gdal.translate("-gcp 0 0 10 10 -gcp 70 0 80 12 -gcp 0 50 9 -40");
    assertThatThrownBy(() -> RasterFile.open(file)).hasMessageContaining("control points");
  }
}
