package polder.scenario.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Shapes;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.Gauge;

class FloodJsonTest {
  private static final Curve CURVE = Curve.ofMinutes(0, 1, 10, 2.5);

  @TempDir Path folder;

  private FloodEvent plain(FloodEvent.Kind kind) {
    return FloodEvent.at(
        1,
        2,
        switch (kind) {
          case STILL -> new FloodEvent.Still(3);
          case SURGE -> new FloodEvent.Surge(CURVE);
          case INFLOW -> new FloodEvent.Inflow(CURVE);
          case RESULTS -> new FloodEvent.Results(List.of(folder.resolve("a.tif")), true, 5);
          case NONE -> new FloodEvent.None();
        });
  }

  private static Conditions everything(Path home) {
    Geometry point = Shapes.point(1, 2);
    Geometry line = Shapes.line(0, 0, 9, 0);
    Geometry lines = Shapes.FACTORY.buildGeometry(List.of(line, Shapes.line(0, 5, 9, 5)));
    return new Conditions(
        List.of(
            new Boundary(Boundary.Kind.LEVEL, point, CURVE),
            new Boundary(Boundary.Kind.DISCHARGE, line, CURVE)),
        List.of(new BreachPlan(point, true, 1.5, 3.25), new BreachPlan(lines, false, 0, null)),
        CURVE,
        Set.of(Conditions.Side.WEST, Conditions.Side.NORTH),
        new Field.Raster(home.resolve("maps/start.tif")),
        new Field.LandUse(home.resolve("maps/use.tif")),
        new Field.Uniform(120),
        false,
        false,
        List.of(new Gauge("Kerk \"oost\"", point)));
  }

  private Path saved(FloodEvent event) throws IOException {
    Path file = folder.resolve("p.polder");
    ProjectFile.write(
        Project.of(Georeference.DUTCH_GRID, List.of(folder.resolve("tiles"))).withFlood(event),
        file);
    return file;
  }

  private Path fixture() throws IOException {
    try (InputStream input = getClass().getResourceAsStream("format-3-flood.polder")) {
      return Files.write(folder.resolve("fixture.polder"), input.readAllBytes());
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySourceComesBackAndOnlyANewOneRaisesTheFormat(FloodEvent.Kind kind) throws IOException {
    Path file = saved(plain(kind));
    assertThat(ProjectFile.read(file).flood()).isEqualTo(plain(kind));
    assertThat(file)
        .content()
        .contains("\"version\" : " + (kind == FloodEvent.Kind.NONE ? 3 : 1))
        .doesNotContain("conditions");
  }

  @ParameterizedTest
  @EnumSource
  void conditionsComeBackWithEverySourceInFormatThree(FloodEvent.Kind kind) throws IOException {
    FloodEvent event = plain(kind).withConditions(everything(folder));
    Path file = saved(event);
    assertThat(ProjectFile.read(file).flood()).isEqualTo(event);
    assertThat(file).content().contains("\"version\" : 3", "\"maps/start.tif\"");
  }

  @Test
  void fixtureOpens() throws IOException {
    assertThat(ProjectFile.read(fixture()).flood())
        .isEqualTo(plain(FloodEvent.Kind.NONE).withConditions(everything(folder)));
  }

  @ParameterizedTest
  @CsvSource({"none", "discharge", "north", "landUse"})
  void unknownKindIsRefusedAndNotTakenForAnother(String word) throws IOException {
    Path file = fixture();
    Files.writeString(file, Files.readString(file).replace('"' + word + '"', "\"novel\""));
    assertThatThrownBy(() -> ProjectFile.read(file))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("\"novel\" is not a kind of");
  }
}
