package polder.scenario.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Prices;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.Viewpoint;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.GroundArea;
import polder.scenario.layers.TestSite;

class ProjectFileTest {
  @TempDir Path folder;

  /** What the fixture of format 1 holds, with its paths under a folder. */
  static Project everything(Path folder) {
    var picture =
        new Picture(
            folder.resolve("maps/1953.png"), List.of(0.0, 9.0, 9.0, 9.0, 9.0, 0.0, 0.0, 0.0));
    var area =
        new Shape(
            TestSite.geometry(
                "POLYGON ((0.1 5800000.123456789, 9 0, 9 9, 0.1 5800000.123456789), (8 8, 8.5 8, 8.5 9, 8 8))"),
            "Kerkplein",
            1896,
            1975);
    List<Operation> operations =
        List.of(
            new Operation.Colour(0x80FF8000),
            new Operation.Texture(picture, 0.8),
            new Operation.Exclude(),
            new Operation.Remove(0.5),
            new Operation.Displace(2, true, picture),
            new Operation.Dyke(5.25, true, 4, 2.5),
            new Operation.Route(0xFF00AA00, 6),
            new Operation.Marker(0xFF0000FF));
    List<Layer> layers =
        operations.stream()
            .map(
                operation ->
                    new Layer(
                        operation.kind().label(),
                        "<b>Dĳk & \"Co\"</b>",
                        "Polder",
                        operation.takesAway(),
                        operation.changesGround(),
                        "Group",
                        operation,
                        Set.of(2, 6),
                        Stream.of(
                                area,
                                Shape.of(Shapes.line(0, 0, 1e-9, 5)),
                                Shape.of(Shapes.point(-1, 2)))
                            .filter(shape -> operation.kind().accepts(shape.geometry()))
                            .toList(),
                        operation.takesAway()
                            ? new Layer.Link(folder.resolve("bag.gpkg"), operation, "jaar")
                            : null))
            .toList();
    return new Project(
        new Georeference("EPSG:2992", 0.3048, 0.3048, 1),
        List.of(folder.resolve("tiles"), folder.resolveSibling("één.laz")),
        List.of(Scenario.named("Today"), new Scenario("1953", "Two\nlines", 1953, layers)),
        "1953",
        List.of(new Viewpoint("Church", 1, 2, 3, 400, 20, 35)),
        new FloodEvent(
            10,
            20,
            new FloodEvent.Surge(new Curve(List.of(0.0, 3600.0), List.of(0.5, 4.55))),
            6,
            0.03,
            10,
            new FloodEvent.Breach(30, 40, true, 1.5)),
        new Prices(2500, 45));
  }

  @Test
  void projectComesBackWholeAndMovesWithItsFolder() throws IOException {
    ProjectFile.write(everything(folder.resolve("a")), folder.resolve("a/p.polder"));
    Files.move(folder.resolve("a"), folder.resolve("b"));
    assertThat(ProjectFile.read(folder.resolve("b/p.polder")))
        .isEqualTo(everything(folder.resolve("b")));
    assertThat(folder.resolve("b").toFile().list()).containsExactly("p.polder");
  }

  private String fixture() throws IOException {
    try (InputStream input = getClass().getResourceAsStream("format-1.polder")) {
      return new String(input.readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
  void fixtureOfFormatOneOpens(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.polder"), fixture().replace("\n", "\r\n"), Charset.forName(charset));
    assertThat(ProjectFile.read(file)).isEqualTo(everything(folder));
  }

  @Test
  void baseDataMakesFormatThreeWhoseFixtureOpens() throws IOException {
    Polygon outline = Shapes.polygon(0, 0, 9, 0, 9, 9);
    Project based =
        Project.of(Georeference.DUTCH_GRID, List.of(folder.resolve("tiles")))
            .withBase(
                new BaseData(
                    List.of(
                        new GroundArea("a", GroundArea.Kind.WATER, outline, -0.4),
                        new GroundArea("b", GroundArea.Kind.OUTSIDE, outline, null),
                        new GroundArea("c", GroundArea.Kind.LAND, outline, null))));
    Path file = folder.resolve("p.polder");
    ProjectFile.write(based, file);
    assertThat(file).content().contains("\"version\" : 3");
    assertThat(ProjectFile.read(file)).isEqualTo(based);
    try (InputStream input = getClass().getResourceAsStream("format-3.polder")) {
      Files.write(file, input.readAllBytes());
    }
    assertThat(ProjectFile.read(file)).isEqualTo(based);
  }

  @Test
  void newerFormatIsRefusedUntouched() throws IOException {
    String text = fixture().replace("\"version\" : 1", "\"version\" : 99");
    Path file = Files.writeString(folder.resolve("p.polder"), text);
    assertThatThrownBy(() -> ProjectFile.read(file))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("p.polder", "newer");
    assertThat(file).usingCharset(UTF_8).hasContent(text);
  }

  @Test
  void damageEndsInAMessageOrInAProject() throws IOException {
    var random = new Random(1953);
    String text = fixture();
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      int at = random.nextInt(text.length() - 8);
      Path file =
          Files.writeString(
              folder.resolve("p.polder"),
              text.substring(0, at)
                  + "0-x\"[{e".charAt(random.nextInt(7))
                  + text.substring(at + random.nextInt(8)));
      Throwable thrown = catchThrowable(() -> ProjectFile.read(file));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(BadFileException.class).hasMessageContaining("p.polder");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(700);
  }

  @Test
  void failedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("p.polder"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    temporary -> {
                      Files.writeString(temporary, "half");
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("p.polder");
  }

  /** Saves for ever, each time with a later year, and prints each year once it is saved. */
  static final class Saver {
    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      Project project =
          everything(file.getParent())
              .changing(
                  scenario ->
                      scenario.adding(
                          List.of(
                              Layer.of(
                                  "many",
                                  new Operation.Exclude(),
                                  Collections.nCopies(
                                      3000, Shape.of(Shapes.polygon(0, 0, 1, 0, 1, 1)))))));
      for (int year = 1; year < Shape.LAST_YEAR; year++) {
        int saved = year;
        ProjectFile.write(project.changing(scenario -> scenario.withYear(saved)), file);
        System.out.println(saved);
      }
    }
  }

  @Test
  void killingTheProcessDuringSavesNeverLosesTheLastOne() throws Exception {
    var random = new Random(1953);
    Path file = folder.resolve("p.polder");
    for (int round = 0; round < Integer.getInteger("polder.kills", 6); round++) {
      Process saver =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Saver.class.getName(),
                  file.toString())
              .start();
      BufferedReader said = saver.inputReader();
      int first = Integer.parseInt(said.readLine());
      Thread.sleep(random.nextInt(200));
      saver.toHandle().destroyForcibly();
      int last = said.lines().mapToInt(Integer::parseInt).max().orElse(first);
      saver.waitFor();
      assertThat(ProjectFile.read(file).scenario().year()).isBetween(last, last + 1);
    }
  }
}
