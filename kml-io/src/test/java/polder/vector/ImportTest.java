package polder.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

class ImportTest {
  /** A square of about 70 by 110 m whose south-west corner is the Dutch grid's control point. */
  private static final String RING =
      "<LinearRing><coordinates>5.3872035, 52.1551723,0 5.3882035,52.1551723\n5.3882035,52.1561723 5.3872035,52.1561723</coordinates></LinearRing>";

  private static final String POLYGON =
      "<Polygon><outerBoundaryIs>" + RING + "</outerBoundaryIs></Polygon>";

  @TempDir Path folder;

  private Import read(Path file, Operation as) throws IOException {
    return Import.read(
        new Layer.Link(file, as, ""),
        new Import.Target(
            Georeference.DUTCH_GRID,
            new Envelope(150_000, 160_000, 460_000, 470_000),
            folder.resolve("images")));
  }

  private Path kml(String body) throws IOException {
    return Files.writeString(
        folder.resolve("a.kml"), "<kml><Document>" + body + "</Document></kml>");
  }

  private static String overlay(String href) {
    return "<GroundOverlay><Icon><href>"
        + href
        + "</href></Icon><LatLonBox><north>52.16</north><south>52.1551723</south><east>5.39</east><west>5.3872035</west></LatLonBox></GroundOverlay>";
  }

  private static byte[] png() throws IOException {
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(4, 2, BufferedImage.TYPE_INT_RGB), "png", bytes);
    return bytes.toByteArray();
  }

  @Test
  void polygonArrivesInPlaceWithTheColourOfItsStyleMap() throws IOException {
    Layer layer =
        read(
                kml(
                    "<Folder><name>Zones</name><Placemark><name>A &amp; B</name><styleUrl>#map</styleUrl><gx:x/>"
                        + POLYGON
                        + "</Placemark></Folder>"
                        + "<StyleMap id='map'><Pair><key>highlight</key><styleUrl>#none</styleUrl></Pair><Pair><key>normal</key><styleUrl>#s</styleUrl></Pair></StyleMap>"
                        + "<Style id='s'><PolyStyle><color>7f0080ff</color></PolyStyle></Style>"),
                null)
            .layers()
            .get(0);
    assertThat(List.of(layer.name(), layer.group(), layer.operation()))
        .containsExactly("A & B", "Zones", new Operation.Colour(0x7FFF8000));
    assertThat(
            layer
                .shapes()
                .get(0)
                .geometry()
                .getCoordinate()
                .distance(new Coordinate(155_000, 463_000)))
        .isLessThan(0.02);
  }

  @Test
  void everyPartOfNestedGeometryCounts() throws IOException {
    Contents contents =
        Contents.read(
            kml(
                "<Placemark><MultiGeometry><MultiGeometry>"
                    + POLYGON
                    + "<Point><coordinates>5,52</coordinates></Point></MultiGeometry>"
                    + "<Polygon><outerBoundaryIs>"
                    + RING
                    + "</outerBoundaryIs><innerBoundaryIs>"
                    + RING
                    + RING
                    + "</innerBoundaryIs></Polygon>"
                    + "<gx:Track><gx:coord>5 52 0</gx:coord><gx:coord>5 53 0</gx:coord></gx:Track></MultiGeometry></Placemark><Placemark/><NetworkLink/>"));
    assertThat(
            List.of(
                contents.count(2), contents.count(1), contents.count(0), (long) contents.skipped()))
        .containsExactly(2L, 1L, 1L, 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingMakesNoDifference(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.kml"),
            "\r\n<?xml version='1.0' encoding='UTF-8'?><kml><Placemark><name>Café ’t Veer</name>"
                + POLYGON
                + "</Placemark></kml>",
            Charset.forName(charset));
    assertThat(read(file, null).layers().get(0).name()).isEqualTo("Café ’t Veer");
  }

  @Test
  void externalEntityStandsForNothing() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    Path file =
        Files.writeString(
            folder.resolve("a.kml"),
            "<!DOCTYPE kml [<!ENTITY e SYSTEM '"
                + other.toUri()
                + "'>]><kml><Placemark><name>a&e;</name>"
                + POLYGON
                + "</Placemark></kml>");
    assertThat(read(file, null).layers().get(0).name()).isEqualTo("a");
  }

  @Test
  void imagesComeOnlyFromInsideTheArchive() throws IOException {
    Files.write(folder.resolve("outside.png"), png());
    Path file = Files.createDirectory(folder.resolve("in")).resolve("a.kmz");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(
          ("<kml>"
                  + overlay("files/old%20map.png")
                  + overlay("../outside.png")
                  + overlay("http://localhost:1/a.png")
                  + "</kml>")
              .getBytes(UTF_8));
      for (String name : List.of("files/old map.png", "../outside.png")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(png());
      }
    }
    Import found = read(file, null);
    Picture picture = found.layers().get(0).operation().picture();
    assertThat(found.layers()).hasSize(1);
    assertThat(picture.file()).hasParent(folder.resolve("images"));
    assertThat(picture.outline().getCoordinates()[3].distance(new Coordinate(155_000, 463_000)))
        .isLessThan(0.02);
    assertThat(String.join(" ", found.notes()))
        .contains("outside the file's folder or archive", "never fetches");
    assertThatThrownBy(
            () ->
                read(
                    Files.writeString(
                        folder.resolve("in/b.kml"), "<kml>" + overlay("../outside.png") + "</kml>"),
                    null))
        .hasMessageContaining("holds nothing");
  }

  @Test
  void worldFilePlacesAnImageByItsPixelCentres() throws IOException {
    Files.writeString(
        folder.resolve("map.pgw"), "2,5\r\n0\r\n0\r\n-2,5\r\n155001,25\r\n463003,75\r\n");
    assertThat(read(Files.write(folder.resolve("map.png"), png()), null).layers().get(0).envelope())
        .isEqualTo(new Envelope(155_000, 155_010, 463_000, 463_005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"bouwjaar\": 1896.0 | 1896",
        "\"OorspronkelijkBouwjaar\": \"1005\" | 1005",
        "\"built\": \"1953-02-01\" | 1953",
        "\"bouwjaar\": \"1-2-1961\" | 1961"
      })
  void footprintsWithYearsBecomeARemoval(String property, int year) throws IOException {
    Layer layer =
        read(
                Files.writeString(
                    folder.resolve("a.geojson"),
                    "{\"type\": \"Feature\", \"properties\": {"
                        + property
                        + "}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[155000, 463000], [155010, 463000], [155000, 463010]]]}}"),
                null)
            .layers()
            .get(0);
    assertThat(layer.operation()).isEqualTo(Operation.Remove.DEFAULT);
    assertThat(layer.shapes().get(0).built()).isEqualTo(year);
    assertThat(layer.shapes().get(0).geometry().getArea()).isEqualTo(50);
  }

  @Test
  void notesSayWhatWasSkippedAndWhatLiesOutside() throws IOException {
    Import found =
        read(
            kml(
                "<Placemark>"
                    + POLYGON
                    + "</Placemark><Placemark><LineString><coordinates>4,51 4,51.1</coordinates></LineString></Placemark>"
                    + "<Placemark><Point><coordinates>155000,463000</coordinates></Point></Placemark>"),
            Operation.Route.DEFAULT);
    assertThat(String.join(" ", found.notes()))
        .contains(
            "1 × polygon, which cannot be used as route",
            "not longitudes and latitudes",
            "1 of 1 shapes lie outside");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> Contents.read(kml("<Folder>".repeat(100_000))))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("nested");
    assertThatThrownBy(
            () ->
                Contents.read(
                    Files.writeString(
                        folder.resolve("a.geojson"), "{\"a\":" + "[".repeat(100_000))))
        .hasMessageContaining("nested");
  }

  private Scenario everyOperation() throws IOException {
    Polygon area =
        Shapes.withHoles(
            List.of(
                Shapes.polygon(
                        155_000, 463_090, 155_090, 463_090, 155_090, 463_008, 155_000, 463_008)
                    .getExteriorRing(),
                Shapes.polygon(155_010, 463_010, 155_020, 463_010, 155_020, 463_020)
                    .getExteriorRing()));
    Picture picture = Picture.on(Files.write(folder.resolve("map.png"), png()), area);
    List<Shape> shapes =
        List.of(
            new Shape(area, "<b>Dijk & Co</b>", 1961, 1990),
            Shape.of(Shapes.line(155_030, 463_000, 155_100, 463_050)),
            Shape.of(Shapes.point(155_005, 463_005)));
    return Scenario.named("all")
        .adding(
            Stream.of(
                    new Operation.Colour(0x80FF8000),
                    new Operation.Texture(picture, 0.8),
                    new Operation.Exclude(),
                    new Operation.Remove(0.5),
                    new Operation.Displace(2, true, picture),
                    new Operation.Dyke(5.25, false, 4, 2.5),
                    new Operation.Route(0xFF00AA00, 6),
                    new Operation.Marker(0xFF0000FF))
                .map(
                    operation ->
                        Layer.of(
                                "Één <layer>",
                                operation,
                                shapes.stream()
                                    .filter(shape -> operation.kind().accepts(shape.geometry()))
                                    .toList())
                            .withGroup("Plan")
                            .withEnabled(operation.changesGround())
                            .withClasses(Set.of(2, 6)))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "kmz", "geojson"})
  void exportComesBackAsTheSameLayers(String type) throws IOException {
    Scenario scenario = everyOperation();
    Path file = folder.resolve("out/shapes." + type);
    ShapeExport.write(scenario, Georeference.DUTCH_GRID, file);
    Import back = read(file, null);
    assertThat(back.notes()).isEmpty();
    assertThat(back.layers())
        .usingRecursiveComparison()
        .ignoringFields("id")
        .withEqualsForType((a, b) -> a.equalsExact(b, 0.003), Geometry.class)
        .withEqualsForType(
            (a, b) ->
                a.outline().equalsExact(b.outline(), 0.003)
                    && a.file().toFile().length() == b.file().toFile().length(),
            Picture.class)
        .isEqualTo(scenario.layers());
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "kmz", "geojson"})
  void damageEndsInAMessageOrInLayers(String type) throws IOException {
    Path file = folder.resolve("shapes." + type);
    ShapeExport.write(everyOperation(), Georeference.DUTCH_GRID, file);
    byte[] whole = Files.readAllBytes(file);
    var random = new Random(1953);
    int refused = 0;
    for (int i = 0; i < 150; i++) {
      byte[] bytes = whole.clone();
      for (int j = 0; j < 3; j++) {
        bytes[random.nextInt(bytes.length)] = (byte) "09-.,e <\"".charAt(random.nextInt(9));
      }
      Files.write(file, bytes);
      Throwable thrown = catchThrowable(() -> read(file, null));
      if (thrown != null) {
        assertThat(thrown)
            .isInstanceOf(BadFileException.class)
            .hasMessageContaining("shapes." + type);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
