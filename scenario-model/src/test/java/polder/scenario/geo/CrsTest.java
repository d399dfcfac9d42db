package polder.scenario.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Shapes;

class CrsTest {
  private static Coordinate moved(String from, String to, double x, double y) {
    return Crs.parse(from).to(Crs.parse(to)).apply(Shapes.point(x, y)).getCoordinate();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EPSG:28992",
        "28992",
        "urn:ogc:def:crs:EPSG::28992",
        "http://www.opengis.net/def/crs/EPSG/0/28992",
        "PROJCS[\"RD_New\",GEOGCS[\"GCS_Amersfoort\",DATUM[\"D_Amersfoort\",SPHEROID[\"Bessel_1841\",6377397.155,299.1528128]],PRIMEM[\"Greenwich\",0.0],"
            + "UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Double_Stereographic\"],PARAMETER[\"False_Easting\",155000.0],PARAMETER[\"False_Northing\",463000.0],"
            + "PARAMETER[\"Central_Meridian\",5.38763888888889],PARAMETER[\"Scale_Factor\",0.9999079],PARAMETER[\"Latitude_Of_Origin\",52.1561605555556],UNIT[\"Meter\",1.0]]"
      })
  void dutchGridHasItsDatumShift(String spelling) {
    assertThat(
            moved(spelling, Crs.WGS84, 155_000, 463_000)
                .distance(new Coordinate(5.3872035, 52.1551723)))
        .isLessThan(2e-7);
  }

  @Test
  void otherSystemsReachTheDutchGrid() {
    // From PROJ: cs2cs EPSG:28992 EPSG:32631.
    assertThat(
            moved("EPSG:32631", "EPSG:28992", 663_303.93, 5_780_984.30)
                .distance(new Coordinate(155_000, 463_000)))
        .isLessThan(0.05);
  }

  @Test
  void metricSystemCanBeReadInFeet() {
    String feet = Crs.parse("EPSG:26995").inUnit(1200.0 / 3937).text();
    assertThat(
            moved(feet, "EPSG:26995", 2_045_000, 1_267_500)
                .distance(new Coordinate(2_045_000 * 1200.0 / 3937, 1_267_500 * 1200.0 / 3937)))
        .isLessThan(0.01);
  }

  @Test
  void unknownCodeIsNamed() {
    assertThatThrownBy(() -> Crs.parse("EPSG:999999")).hasMessageContaining("EPSG:999999");
  }
}
