package polder.flood.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.Georeference;
import polder.scenario.internal.Field;

class FieldsTest {
  private static final Grid GRID = new Grid(0, 0, 10, 4, 2);

  @TempDir Path folder;

  /** Pixels of 2 m, over the 40 by 20 m from a west side. */
  private Path raster(int west, DoubleBinaryOperator value) throws IOException {
    var text =
        new StringBuilder("ncols 20\nnrows 10\nxllcorner " + west + "\nyllcorner 0\ncellsize 2\n");
    for (int y = 19; y > 0; y -= 2) {
      for (int x = 1; x < 40; x += 2) {
        text.append(value.applyAsDouble(x, y)).append(x == 39 ? "\n" : " ");
      }
    }
    return Files.writeString(folder.resolve("field.asc"), text);
  }

  private static Sampled read(Field field, Quantity quantity) throws IOException {
    return Fields.read(field, quantity, GRID, Georeference.LOCAL, Progress.NONE);
  }

  @Test
  void levelIsThatAtTheCentreAndMissingBesideTheRaster() throws IOException {
    float[] levels =
        read(new Field.Raster(raster(20, (x, y) -> x + 100 * y)), Quantity.LEVEL).values();
    assertThat(levels)
        .containsExactly(Float.NaN, Float.NaN, 505, 515, Float.NaN, Float.NaN, 1505, 1515);
  }

  @Test
  void levelsInAProjectInFeetBecomeMetres() throws IOException {
    var feet = new Georeference("", 0.3048, 0.3048, 0.3048);
    var field = new Field.Raster(raster(0, (x, y) -> x < 20 ? 10 : 20));
    assertThat(Fields.sample(field, Quantity.LEVEL, new Grid(0, 0, 5, 3, 1), feet, Progress.NONE))
        .containsExactly(3.048f, 6.096f, Float.NaN);
  }

  @Test
  void infiltrationIsTheMeanOverACell() throws IOException {
    var field = new Field.Raster(raster(0, (x, y) -> x < 4 ? 100 : 0));
    assertThat(read(field, Quantity.INFILTRATION).values())
        .containsExactly(new float[] {40, 0, 0, 0, 40, 0, 0, 0}, within(1e-4f));
  }

  @Test
  void hugeRoughnessOnBuildingsIsCappedAndCounted() throws IOException {
    Sampled found =
        read(new Field.Raster(raster(0, (x, y) -> x < 10 ? 10 : 0.03)), Quantity.ROUGHNESS);
    assertThat(found.values()).startsWith(1, 0.03f);
    assertThat(found.doubtful()).isEqualTo(0.25);
  }

  @Test
  void chezyValuesAreRefusedByName() {
    assertThatThrownBy(() -> read(new Field.Raster(raster(0, (x, y) -> 45)), Quantity.ROUGHNESS))
        .hasMessageContainingAll("field.asc", "45", "Manning");
  }

  @Test
  void rasterBesideTheDataIsRefused() {
    assertThatThrownBy(() -> read(new Field.Raster(raster(500, (x, y) -> 1)), Quantity.LEVEL))
        .hasMessageContainingAll("field.asc", "outside");
  }

  @Test
  void landUseGivesTheTablesValuesAndNamesWhatItDoesNotKnow() throws IOException {
    var field =
        new Field.LandUse(
            raster(0, (x, y) -> x < 10 ? 5 : x < 20 ? 17 : x < 30 ? 4 : x < 38 ? 19 : 77));
    Sampled roughness = read(field, Quantity.ROUGHNESS);
    assertThat(roughness.values()).startsWith(0.013f, 0.034f, 0.03f, 0.058f);
    assertThat(roughness.unknown()).containsExactly("77");
    assertThat(roughness.doubtful()).isEqualTo(0.05);
    assertThat(read(field, Quantity.INFILTRATION).values()).startsWith(0, 120, 30, 120);
  }

  @Test
  void landUseWithAnotherLegendIsRefused() {
    assertThatThrownBy(
            () ->
                read(new Field.LandUse(raster(0, (x, y) -> x < 20 ? 2 : 156)), Quantity.ROUGHNESS))
        .hasMessageContainingAll("field.asc", "50%", "156");
  }
}
