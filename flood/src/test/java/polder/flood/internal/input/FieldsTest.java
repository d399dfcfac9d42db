package polder.flood.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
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

  private static String feature(int west, int east, String properties) {
    return ("{'type': 'Feature', 'properties': {%3$s}, 'geometry': {'type': 'Polygon',"
            + " 'coordinates': [[[%1$d,0],[%2$d,0],[%2$d,10],[%1$d,10]]]}}")
        .formatted(west, east, properties);
  }

  @Test
  void polygonsGiveTheirCurrentUseAtGroundLevel() throws IOException {
    String features =
        String.join(
            ",",
            feature(0, 10, "'bgt-fysiekVoorkomen': 'Gesloten verharding'"),
            feature(0, 30, "'landuse': 'forest'"),
            feature(10, 20, "'fysiek_voorkomen': 'bouwland', 'eind_registratie': '2019-01-01'"),
            feature(20, 30, "'fysiek_voorkomen': 'open verharding', 'relatieve_hoogteligging': 1"),
            feature(30, 40, "'fysiek_voorkomen': 'transitie', 'eind_registratie': null"));
    Path file =
        Files.writeString(
            folder.resolve("bgt.geojson"),
            ("{'type': 'FeatureCollection', 'features': [" + features + "]}").replace('\'', '"'));
    Sampled found = read(new Field.LandUse(file), Quantity.ROUGHNESS);
    assertThat(found.values()).startsWith(0.013f, 0.058f, 0.058f, Float.NaN, Float.NaN);
    assertThat(found.unknown()).containsExactly("transitie");
    assertThat(found.doubtful()).isEqualTo(0.25);
  }

  @Property(tries = 100, seed = "15")
  void polygonCoversTheCellsWhoseCentresItHolds(@ForAll long seed) {
    var random = new Random(seed);
    var grid = new Grid(3, -2, 1.5, 20, 15);
    Geometry shape =
        Shapes.point(30 * random.nextDouble(), 20 * random.nextDouble())
            .buffer(12, 2)
            .difference(
                Shapes.point(30 * random.nextDouble(), 20 * random.nextDouble()).buffer(5, 1));
    var filled = new BitSet();
    Shapes.parts(shape).forEach(part -> LandUseAreas.fill(part, grid, filled::set));
    for (int cell = 0; cell < grid.size(); cell++) {
      assertThat(filled.get(cell))
          .isEqualTo(shape.contains(Shapes.point(grid.x(cell % 20), grid.y(cell / 20))));
    }
  }

  @Test
  void landUseWithAnotherLegendIsRefused() {
    assertThatThrownBy(
            () ->
                read(new Field.LandUse(raster(0, (x, y) -> x < 20 ? 2 : 156)), Quantity.ROUGHNESS))
        .hasMessageContainingAll("field.asc", "50%", "156");
  }
}
