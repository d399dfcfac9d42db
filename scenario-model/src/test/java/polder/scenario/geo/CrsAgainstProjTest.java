package polder.scenario.geo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Shapes;
import polder.scenario.geo.internal.GroundScale;
import polder.scenario.geo.internal.HeightUnit;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.geo.internal.Reprojection;

/** GDAL writes each system in each dialect, and says where PROJ puts a point in it. */
class CrsAgainstProjTest {
  private static final Crs WGS84 = Crs.parse(Crs.WGS84);

  private static String run(String input, String... command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (OutputStream output = process.getOutputStream()) {
      output.write(input.getBytes(UTF_8));
    }
    return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
  }

  private static String text(String system, String dialect) throws IOException {
    return run("", "gdalsrsinfo", "-o", dialect, system);
  }

  private static String withoutCodes(String text) {
    return text.replaceAll(",\\s*(AUTHORITY|ID)\\[[^]]*]", "");
  }

  private static Coordinate byProj(String from, String to, Coordinate point) throws IOException {
    String[] numbers =
        run(point.x + " " + point.y + "\n", "gdaltransform", "-s_srs", from, "-t_srs", to)
            .split(" ");
    return new Coordinate(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
  }

  private static Coordinate moved(Crs from, Crs to, Coordinate point) {
    return from.to(to).apply(Shapes.point(point.x, point.y)).getCoordinate();
  }

  /** The tolerance is in metres, and wide where PROJ may have a grid file or a chain of shifts. */
  @ParameterizedTest
  @CsvSource({
    "28992, 4.9, 52.4, 0.3",
    "31370, 4.4, 51.2, 0.1",
    "27700, -0.1, 51.5, 0.1",
    "31467, 8.6, 53.5, 3",
    "31468, 12.4, 51.3, 3",
    "5514, 14.4, 50.1, 0.1",
    "5514, 21.2, 48.7, 0.1",
    "5514, 18.2, 49.5, 0.1",
    "5513, 14.4, 50.1, 0.1",
    "2056, 8.5, 47.4, 0.1",
    "21781, 8.5, 47.4, 1.5",
    "2154, 2.3, 48.9, 0.1",
    "27572, 2.3, 48.9, 2",
    "25832, 9.9, 53.5, 0.1",
    "32631, 4.9, 52.4, 0.1",
    "3857, 3.9, 51.6, 0.1",
    "3395, 3.9, 51.6, 0.1",
    "3035, 4.9, 52.4, 0.1",
    "23031, 4.9, 52.4, 1",
    "23030, -3.7, 40.4, 0.1",
    "29903, -6.3, 53.3, 0.1",
    "2157, -6.3, 53.3, 0.1",
    "31256, 16.4, 48.2, 0.1",
    "3003, 9.2, 45.5, 0.1",
    "3003, 9.1, 39.2, 0.1",
    "2180, 21, 52.2, 0.1",
    "23700, 19, 47.5, 0.1",
    "3844, 26.1, 44.4, 0.1",
    "3006, 18.1, 59.3, 0.1",
    "2100, 23.7, 38, 0.1",
    "20790, -9.1, 38.7, 0.1",
    "2263, -73.9, 40.7, 0.1",
    "6347, -74, 40.7, 0.1",
    "5070, -90, 30, 0.1",
    "28356, 151.2, -33.9, 0.1",
    "7856, 151.2, -33.9, 0.1",
    "2193, 174.8, -41.3, 0.1",
    "3414, 103.8, 1.3, 0.1",
    "2048, 18.4, -33.9, 0.1",
    "3413, -50, 70, 0.1",
    "4277, -0.1, 51.5, 0.1",
    "4258, 4.9, 52.4, 0.1",
    "4326, 4.9, 52.4, 0.1"
  })
  void everyDialectIsIdentifiedAndLandsWhereProjPutsIt(
      int code, double longitude, double latitude, double tolerance) throws IOException {
    String system = "EPSG:" + code;
    var place = new Coordinate(longitude, latitude);
    Coordinate expected = byProj(Crs.WGS84, system, place);
    for (String dialect : List.of("wkt1", "wkt_esri", "wkt2")) {
      String full = text(system, dialect);
      assertThat(Crs.parse(full).text()).as(dialect).isEqualTo(system);
      Crs crs = Crs.parse(withoutCodes(full));
      assertThat(crs.text()).as(dialect).isEqualTo(system);
      Coordinate found = moved(WGS84, crs, place);
      assertThat(found.distance(expected) * (crs.isGeographic() ? 1e5 : 1)).isLessThan(tolerance);
      assertThat(moved(crs, WGS84, found).distance(place)).isLessThan(2e-7);
      assertThat(warning(crs, WGS84)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "31370, 28992, 150000, 220000",
    "31370, 3812, 150000, 170000",
    "31256, 25833, 2000, 340000"
  })
  void oneGridReachesAnother(String from, String to, double x, double y) throws IOException {
    var point = new Coordinate(x, y);
    assertThat(
            moved(Crs.parse(from), Crs.parse(to), point)
                .distance(byProj("EPSG:" + from, "EPSG:" + to, point)))
        .isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:7415, 28992, 1",
    "EPSG:2263+6360, 2263, 0.3048006",
    "EPSG:5498, 4269, 1",
    "EPSG:27700+8228, 27700, 0.3048"
  })
  void compoundSystemGivesBothParts(String system, int horizontal, double unit) throws IOException {
    for (String text :
        List.of(
            system,
            text(system, "wkt1"),
            text(system, "wkt_esri"),
            text(system, "wkt2"),
            withoutCodes(text(system, "wkt2_2015")))) {
      assertThat(Crs.parse(text).epsg()).as(text).isEqualTo(horizontal);
      assertThat(HeightUnit.of(text).orElseThrow()).as(text).isCloseTo(unit, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wkt1", "wkt2", "wkt2_2015"})
  void systemWithNoCodeKeepsItsOwnShift(String dialect) throws IOException {
    String system =
        "+proj=tmerc +lon_0=7.5 +x_0=30480 +ellps=bessel +units=ft +towgs84=500,70,400,1.2,0.5,-2.4,6.7";
    var place = new Coordinate(8, 53);
    Crs crs = Crs.parse(Crs.parse(text(system, dialect)).text());
    assertThat(moved(WGS84, crs, place).distance(byProj(Crs.WGS84, system, place))).isLessThan(0.1);
    assertThat(warning(WGS84, crs)).isEmpty();
  }

  @Test
  void projectionWithNoCodeTakesTheShiftOfItsDatum() throws IOException {
    String moved = text("EPSG:27700", "wkt_esri").replace("400000.0", "401000.0");
    var place = new Coordinate(-0.1, 51.5);
    Coordinate expected = byProj(Crs.WGS84, "EPSG:27700", place);
    expected.x += 1000;
    assertThat(Crs.parse(moved).epsg()).isZero();
    assertThat(moved(WGS84, Crs.parse(moved), place).distance(expected)).isLessThan(0.1);
  }

  @Test
  void unknownDatumIsWarnedOfBothWays() throws IOException {
    Crs crs = Crs.parse(text("EPSG:27700", "wkt_esri").replace("OSGB_1936", "Island"));
    assertThat(warning(crs, WGS84).orElseThrow()).contains("D_Island", "hundreds");
    assertThat(warning(WGS84, crs)).isPresent();
    assertThat(warning(crs, crs.inUnit(0.3048))).isEmpty();
  }

  /** PROJ's equidistant map around a place gives true metres from there. */
  @ParameterizedTest
  @CsvSource({
    "3857, 3.9, 51.6",
    "3857, 151, -34",
    "3395, 10, 70",
    "3034, 10, 50",
    "3413, -45, 85",
    "4087, 5, 52"
  })
  void distortedProjectionIsMeasuredOnTheGround(int code, double longitude, double latitude)
      throws IOException {
    String system = "EPSG:" + code;
    String around = "+proj=aeqd +datum=WGS84 +lon_0=" + longitude + " +lat_0=" + latitude;
    Coordinate middle = byProj(Crs.WGS84, system, new Coordinate(longitude, latitude));
    var origin = new Coordinate();
    double x = byProj(system, around, new Coordinate(middle.x + 1, middle.y)).distance(origin);
    double y = byProj(system, around, new Coordinate(middle.x, middle.y + 1)).distance(origin);
    GroundScale scale = GroundScale.at(HorizontalSystem.parse(system), middle.x, middle.y);
    assertThat(scale.x() * scale.y()).isCloseTo(x * y, within(1e-4));
    assertThat(scale.x()).isCloseTo(x, within(0.003));
  }

  @Test
  void nationalGridKeepsItsOwnMetres() {
    assertThat(GroundScale.at(HorizontalSystem.parse("25832"), 900_000, 5_800_000))
        .isEqualTo(new GroundScale(1, 1));
    assertThat(GroundScale.at(HorizontalSystem.parse("31467"), 0, 0))
        .isEqualTo(new GroundScale(1, 1));
  }

  private static Optional<String> warning(Crs from, Crs to) {
    return Reprojection.warning(
        new HorizontalSystem(from.text(), from.system()),
        new HorizontalSystem(to.text(), to.system()));
  }
}
