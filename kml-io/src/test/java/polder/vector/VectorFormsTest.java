package polder.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** The forms in which GDAL, ArcGIS and Google Earth hand out ordinary shapes. */
class VectorFormsTest {
  private static final String SQUARE = "POLYGON ((1000 0, 1010 0, 1010 10, 1000 10, 1000 0))";

  @TempDir Path folder;

  private Import read(Path file) throws IOException {
    return Import.read(
        new Layer.Link(file, null, ""),
        new Import.Target(
            Georeference.DUTCH_GRID, new Envelope(1000, 200_000, 0, 500_000), folder));
  }

  private Geometry shapes(Path file) throws IOException {
    return Shapes.FACTORY.buildGeometry(
        read(file).layers().stream()
            .flatMap(layer -> layer.shapes().stream())
            .map(Shape::geometry)
            .toList());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  private Path ogr2ogr(String wkt, String name, String... options) throws Exception {
    Path table = write("in.csv", "id,WKT\n1,'" + wkt + "'\n");
    Path file = folder.resolve(name);
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            "ogr2ogr", "-a_srs", "EPSG:28992", file.toString(), table.toString()),
                        Arrays.stream(options))
                    .toList())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return file;
  }

  private Path zip(Map<String, byte[]> entries) throws IOException {
    Path file = folder.resolve("download.zip");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CIRCULARSTRING (0 0, 50 50, 100 0, 110 -30, 200 0)",
        "COMPOUNDCURVE ZM ((0 0 1 2, 10 0 1 2), CIRCULARSTRING ZM (10 0 1 2, 40 5 1 2, 10 10 1 2))",
        "CURVEPOLYGON (CIRCULARSTRING (0 0, 80 0, 0 0), (30 -5, 40 -5, 40 5, 30 -5))",
        "MULTICURVE ((0 0, 5 5), CIRCULARSTRING (10 0, 20 0, 30 0))",
        "MULTISURFACE Z (CURVEPOLYGON Z (COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 3, 9 9 3, 18 0 3), (18 0 3, 0 0 3))), ((50 0 1, 60 0 1, 60 9 1, 50 0 1)))",
        "GEOMETRYCOLLECTION (POINT (3 4), CIRCULARSTRING (155000 463000, 155400 463010, 155800 463000))"
      })
  void curvesLieWithinACentimetreOfThoseOfGdal(String wkt) throws Exception {
    Geometry ours = shapes(ogr2ogr(wkt, "a.gpkg"));
    Geometry theirs =
        shapes(
            ogr2ogr(
                wkt,
                "a.geojson",
                "-nlt",
                "CONVERT_TO_LINEAR",
                "-dim",
                "XY",
                "-explodecollections",
                "--config",
                "OGR_ARC_STEPSIZE",
                "0.1"));
    assertThat(ours.getNumGeometries()).isEqualTo(theirs.getNumGeometries());
    assertThat(DiscreteHausdorffDistance.distance(ours, theirs)).isLessThan(0.0101);
    assertThat(ours.getArea()).isCloseTo(theirs.getArea(), within(0.01 * theirs.getLength()));
  }

  @Test
  void zipGivesEachShapefileInItsFoldersAndNotTheSideFilesOfMacOs() throws Exception {
    ogr2ogr(SQUARE, "a.shp");
    Map<String, byte[]> entries = new TreeMap<>();
    for (String part : List.of("shp", "dbf", "prj")) {
      byte[] bytes = Files.readAllBytes(folder.resolve("a." + part));
      entries.put("data/wegen." + part, bytes);
      entries.put("data\\sub\\Café." + part.toUpperCase(Locale.ROOT), bytes);
      entries.put("__MACOSX/data/._wegen." + part, new byte[9]);
    }
    Path file = zip(entries);
    assertThat(Import.canRead(file)).isTrue();
    assertThat(read(file).layers())
        .extracting(Layer::group, layer -> Math.round(layer.shapes().get(0).geometry().getArea()))
        .containsExactlyInAnyOrder(tuple("wegen", 100L), tuple("Café", 100L));
  }

  @ParameterizedTest
  @CsvSource({"bgt_pand.gml, no Shapefile", "data/a.shp, as data/a.shp is not a Shapefile"})
  void zipWithNothingToUseNamesWhatIsInIt(String name, String message) throws IOException {
    Path file = zip(Map.of(name, new byte[200]));
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("download.zip", name, message);
  }

  @ParameterizedTest
  @CsvSource({"2000000000, unpacks to more than", "10, damaged archive"})
  void zipIsHeldToTheSizeThatItDeclares(int size, String message) throws IOException {
    Path file = zip(Map.of("a.shp", new byte[200]));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    Files.write(file, bytes.putInt(directory + 24, size).array());
    assertThatThrownBy(() -> read(file)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'x':1005,'y':7}|1|0|0
          {'points':[[1000,0,5],[1003,4,5]]}|2|0|0
          {'paths':[[[1000,0],[1003,4]],[[1000,9],[1002,9]]]}|2|7|0
          {'rings':[[[1002,2],[1004,2],[1004,4],[1002,4],[1002,2]],[[1000,0],[1000,10],[1010,10],[1010,0],[1000,0]]]}|1|48|96
          {'curveRings':[[[1000,0],{'c':[[1002,0],[1001,1]]},[1000,0]]]}|1|5.1416|1.5708
          """)
  void esriJsonGivesItsShapes(String geometry, int parts, double length, double area)
      throws IOException {
    Path file =
        write(
            "a.json",
            "{'features':[{'attributes':{'NAAM':'Kade'},'geometry':"
                + geometry
                + "}],'spatialReference':{'wkid':28992},'exceededTransferLimit':true}");
    Geometry found = shapes(file);
    assertThat(found.getNumGeometries()).isEqualTo(parts);
    assertThat(new double[] {found.getLength(), found.getArea()})
        .containsExactly(new double[] {length, area}, within(0.002));
    assertThat(read(file).layers().get(0).name()).isEqualTo("Kade");
    assertThat(read(file).notes()).singleElement().asString().contains("shapes are missing");
  }

  @Test
  void esriNumberForWebMercatorIsKnown() throws IOException {
    // The Dutch grid's control point, at 5.3872035 E and 52.1551723 N on a sphere of 6,378,137 m.
    double x = 6_378_137 * Math.toRadians(5.3872035);
    double y = 6_378_137 * Math.log(Math.tan(Math.PI / 4 + Math.toRadians(52.1551723) / 2));
    Path file = write("a.json", "{'x':" + x + ",'y':" + y + ",'spatialReference':{'wkid':102100}}");
    assertThat(shapes(file).distance(Shapes.point(155_000, 463_000))).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({"a.geojson, false", "a.geojsonl, false", "a.geojsons, true"})
  void sequenceGivesEveryFeature(String name, boolean separators) throws IOException {
    String line =
        (separators ? "\u001E" : "")
            + "{'type':'Feature','geometry':{'type':'Point','coordinates':[5.3872035,52.1551723]}}\r\n";
    Geometry found = shapes(write(name, line.repeat(3)));
    assertThat(found.getNumGeometries()).isEqualTo(3);
    assertThat(found.distance(Shapes.point(155_000, 463_000))).isLessThan(1);
    assertThatThrownBy(() -> read(write(name, line + line.substring(0, 30))))
        .hasMessageContaining("line 2");
  }

  @Test
  void systemWithoutAKnownDatumShiftIsImportedWithAWarning() throws Exception {
    Path file = ogr2ogr(SQUARE, "a.shp");
    write(
        "a.prj",
        "PROJCS['Site',GEOGCS['Old survey',DATUM['Old survey',SPHEROID['Bessel',6377397.155,299.1528128]],PRIMEM['Greenwich',0],UNIT['degree',0.0174532925199433]],"
            + "PROJECTION['Transverse_Mercator'],PARAMETER['latitude_of_origin',52],PARAMETER['central_meridian',5],PARAMETER['scale_factor',1],PARAMETER['false_easting',0],PARAMETER['false_northing',0],UNIT['metre',1]]");
    assertThat(read(file).notes()).singleElement().asString().contains("No datum shift");
  }

  @Test
  void whatKmlHidesIsSwitchedOffAlsoAmongMany() throws IOException {
    String mark =
        "<Placemark><name>%s</name>%s<Point><coordinates>5.38,52.15</coordinates></Point></Placemark>";
    String off = "<visibility>0</visibility>";
    String few =
        mark.formatted("shown", "")
            + mark.formatted("off", off)
            + ("<Folder>"
                + off
                + "<Folder>"
                + mark.formatted("inside", "<visibility>1</visibility>")
                + "</Folder></Folder>");
    assertThat(read(write("a.kml", "<kml>" + few + "</kml>")).layers())
        .extracting(Layer::name, Layer::enabled)
        .containsExactly(tuple("shown", true), tuple("off", false), tuple("inside", false));
    assertThat(read(write("a.kml", "<kml>" + few.repeat(20) + "</kml>")).layers())
        .extracting(layer -> layer.shapes().size(), Layer::enabled)
        .containsExactly(tuple(20, true), tuple(40, false));
  }
}
