package polder.scenario.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class RasterFileTest {
  private static final String GRID =
      "ncols 2\r\nnrows 2\r\nxllcorner 5\r\nyllcorner 52\r\ncellsize 0.5\r\n1.5 2\r\n0.5 -1.25";
  private static final String DEGREES =
      "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true"})
  void gridFromAnEditorKeepsItsValuesAndItsSystem(Charset charset, boolean marked)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("a b.asc"), (marked ? "\uFEFF" : "") + GRID, charset);
    Files.writeString(folder.resolve("a b.prj"), DEGREES);
    try (RasterFile grid = RasterFile.open(file)) {
      assertThat(grid.rows(0, 2)).containsExactly(1.5f, 2, 0.5f, -1.25f);
      assertThat(grid.position(0, 0)).isEqualTo(new Coordinate(5, 53));
      assertThat(grid.crs()).isPresent();
    }
  }
}
