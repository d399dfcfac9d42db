package polder.scenario.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrsSpellingTest {
  private static final String DUTCH = Crs.parse("28992").wkt();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "epsg:7415|28992",
        "EPSG:28992+5709|28992",
        "EPSG:28992+EPSG:5709|28992",
        "urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709|28992",
        "urn:x-ogc:def:crs:EPSG:6.11.2:31370|31370",
        "http://www.opengis.net/gml/srs/epsg.xml#27700|27700",
        "https://www.opengis.net/def/crs/EPSG/9.9.1/5555|25832",
        "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/28992&2=http://www.opengis.net/def/crs/EPSG/0/5709|28992",
        "http://www.opengis.net/def/crs/OGC/0/CRS84h|4326",
        "urn:ogc:def:crs:OGC:1.3:CRS84|4326",
        "urn:ogc:def:crs:OGC::CRS83|4269",
        "EPSG:4979|4326",
        "EPSG:4937|4258",
        "EPSG:900913|900913"
      })
  void codeIsFoundInAnySpelling(String spelling, int code) {
    assertThat(Crs.parse(spelling).epsg()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "EPSG:5709",
        "EPSG:4978",
        "ESRI:28992",
        "EPSG:1234567",
        "+proj=utm +x_0=28992",
        "]"
      })
  void whatIsNoMapIsRefused(String text) {
    assertThatThrownBy(() -> Crs.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("unknown");
  }

  @Property(seed = "1", tries = 200)
  void textThatIsCutShortIsRefused(@ForAll @IntRange(max = 999) int share) {
    assertThatThrownBy(() -> Crs.parse(DUTCH.substring(0, DUTCH.length() * share / 1000)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
