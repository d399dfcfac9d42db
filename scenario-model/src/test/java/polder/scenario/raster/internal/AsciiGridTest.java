package polder.scenario.raster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.BadFileException;
import polder.scenario.geo.RasterFile;

/** A slash stands for a line end in these grids. */
class AsciiGridTest {
  private static final String HEADER = "ncols 2/nrows 2/xllcorner 10/yllcorner 20/cellsize 4/";

  @TempDir Path folder;

  private Path grid(String text) throws IOException {
    return Files.writeString(folder.resolve("grid.asc"), text.replace("/", "\r\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "NODATA_value -1/-1 1.5/-0.25 300",
        HEADER + "NODATA_value nan/nan 1.5/-0.25 300/",
        HEADER + "NODATA_value -3.4028234663852886e+38/-3.4028235e+38 +1.5/-.25 3E2",
        HEADER + "NODATA_value -99,9/-99,900002 1,5/-0,25 300,",
        HEADER + "-9999\t1.5\t-0.25\t//0.3D+03/\u001A",
        HEADER + "-nan(ind) 1.5/-0.25 300",
        HEADER + "1.#QNAN 1.5/-0.25 300",
        "/NROWS 2/NCOLS 2/XLLCENTER 12,0/YLLCENTER 22/CELLSIZE 4/null 1.5/-0.25 300",
        "ncols = 2/nrows = 2/xllcorner=10/yllcorner=20/dx 4/dy 4/nodata 0/0 1.5/-0.25 300",
        "north: 28/south: 20/east: 18/west: 10/rows: 2/cols:2/type: float/* 1.5/-0.25 300"
      })
  void everySpellingGivesTheSameGrid(String text) throws IOException {
    try (RasterFile raster = RasterFile.open(grid(text))) {
      assertThat(raster.rows(1, 1)).isEqualTo(new float[] {-0.25f, 300});
      assertThat(raster.rows(0, 1)).isEqualTo(new float[] {Float.NaN, 1.5f});
      assertThat(raster.position(0, 0)).isEqualTo(new Coordinate(10, 28));
      assertThat(raster.position(2, 2)).isEqualTo(new Coordinate(18, 20));
    }
  }

  @Test
  void oblongCellsAndAScaleComeAsGdalWroteThem() throws IOException {
    var gdal = new Gdal(folder);
    gdal.run(
        "gdal_translate -q -of AAIGrid -a_ullr 100 206 475 100 -a_scale 0.5 -a_srs EPSG:31370",
        gdal.source(),
        "grid.asc");
    Path file = folder.resolve("grid.asc");
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.rows(0, Gdal.HEIGHT)).isEqualTo(gdal.values(file, 0));
      assertThat(raster.position(1, 1)).isEqualTo(new Coordinate(105, 204));
      assertThat(raster.crs().orElseThrow().epsg()).isEqualTo(31370);
    }
  }

  @Test
  void arcInfosOlderSystemFileGivesItsUnits() throws IOException {
    Files.writeString(
        folder.resolve("grid.prj"), "Projection STATEPLANE\nZunits METERS\nUnits FEET\n");
    try (RasterFile raster = RasterFile.open(grid(HEADER + "1 2 3 4"))) {
      assertThat(raster.verticalUnit()).isEqualTo(1);
      assertThat(raster.horizontalUnit()).isBetween(0.3048, 0.304801);
    }
  }

  @Test
  void degreesOfAnUnknownSystemDoNotPassForMetres() throws IOException {
    Files.writeString(folder.resolve("grid.prj"), "GEOGCS[\"cut short\",DATUM[");
    Path file = grid(HEADER + "1 2 3 4");
    assertThatThrownBy(() -> RasterFile.open(file)).hasMessageContaining("grid.asc is in degrees");
  }

  @ParameterizedTest
  @CsvSource({
    HEADER + "1 2/3,has fewer values",
    HEADER + "1 2 3/4 5 6,has more values",
    HEADER + "1 2/3 x4,has \"x4\" in row 2",
    "ncols 2000000000/nrows 9/xllcorner 0/yllcorner 0/cellsize 1/1,has fewer values",
    "ncols 2/nrows 2/1 2/3 4,is not a GeoTIFF or ASCII grid with a position",
    "'',is empty"
  })
  void faultIsNamed(String text, String problem) throws IOException {
    Path file = grid(text);
    assertThatThrownBy(
            () -> {
              try (RasterFile raster = RasterFile.open(file)) {
                raster.rows(0, 2);
              }
            })
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("grid.asc " + problem);
  }

  @Property(seed = "1", tries = 2000)
  void numbersAreReadAsJavaReadsThem(
      @ForAll int whole, @ForAll @IntRange(max = 12) int decimals, @ForAll boolean comma) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", whole / 977.0);
    assertThat(Decimal.parse(comma ? text.replace('.', ',') : text) + 0.0)
        .isEqualTo(Double.parseDouble(text) + 0.0);
  }
}
