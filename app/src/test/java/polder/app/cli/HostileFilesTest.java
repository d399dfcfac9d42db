package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.Clouds;
import polder.app.work.Pack;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.TestCloud;
import polder.cloud.index.CloudOverview;
import polder.cloud.index.IndexCache;
import polder.flood.CurveFile;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.file.ProjectFile;
import polder.vector.Contents;
import polder.vector.Import;

/**
 * Files as people save them, and files that something has damaged, through the commands that read
 * them.
 */
class HostileFilesTest {
  private static final int ROUNDS = Integer.getInteger("polder.fuzzRounds", 60);
  private static final String KML =
      "<?xml version=\"1.0\"?>\n<kml><Style id=\"s\"><PolyStyle><color>7f00ff00</color></PolyStyle></Style><Folder>\n<Placemark><name>Café</name><styleUrl>#s</styleUrl><Polygon><outerBoundaryIs><LinearRing>\n"
          + "<coordinates>5.3872,52.1552 5.3874,52.1552 5.3874,52.1553</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder></kml>\n";
  private static final String GEOJSON =
      "{\"type\": \"FeatureCollection\", \"features\": [\n{\"type\": \"Feature\", \"properties\": {\"name\": \"Café\", \"bouwjaar\": 1896.0},\n"
          + "\"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[155001.5, 463001], [155009, 463001], [155009, 463009]]]}}]}\n";

  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void createProject() throws IOException {
    project = Files.createDirectory(folder.resolve("mijn één map")).resolve("p.polder");
    Run.polder(
        "new",
        project,
        new TestCloud()
            .crs(DeclaredCrs.ofMetric(28992))
            .ground(155_000, 463_000, 20, 1, (x, y) -> 1)
            .write(project.resolveSibling("tegel ë.laz")));
  }

  private List<Object> everythingRead(Charset charset, String mark, String lineEnd)
      throws IOException {
    Path here = Files.createTempDirectory(project.getParent(), "vóór ");
    Map<String, Path> files = new HashMap<>();
    for (Map.Entry<String, String> each :
        Map.of(
                "a.kml",
                KML,
                "a.geojson",
                GEOJSON,
                "a.csv",
                "Debiet café\n\ntijd;debiet\n0;0,5\n;\n60;1,5\n",
                "a.xyz",
                "x;y;hoogte\n1,5;2;3\n\n4;5;6,25\n",
                "p.polder",
                Files.readString(project).replace("tegel", "../tegel"))
            .entrySet()) {
      files.put(
          each.getKey(),
          Files.writeString(
              here.resolve(each.getKey()), mark + each.getValue().replace("\n", lineEnd), charset));
    }
    Run.polder("import", files.get("p.polder"), files.get("a.kml"));
    Run.polder("import", files.get("p.polder"), files.get("a.geojson"));
    return List.of(
        ProjectFile.read(files.get("p.polder")).scenario().layers().stream()
            .map(layer -> List.of(layer.operation(), layer.shapes()))
            .toList(),
        Run.polder("info", files.get("a.xyz")).out(),
        Run.polder(
                "flood", project, "--at", "155010,463010", "--inflow", files.get("a.csv"), "--json")
            .json()
            .get("volume")
            .asLong());
  }

  @Test
  void everyUsualFormGivesTheSameResultAlsoInADutchLocale() throws IOException {
    List<Object> expected = everythingRead(UTF_8, "", "\n");
    assertThat(expected.toString()).contains("Café", "1896", "1.5, 2, 3, 4, 5, 6.25");
    assertThat((Long) expected.get(2)).isCloseTo(60, within(1L));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("nl-NL"));
      assertThat(
              List.of(
                  everythingRead(UTF_8, "\uFEFF", "\r\n"),
                  everythingRead(UTF_16LE, "\uFEFF", "\r\n"),
                  everythingRead(UTF_16BE, "", "\n"),
                  everythingRead(Charset.forName("windows-1252"), "", "\r\n")))
          .containsOnly(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(6) == 0 ? random.nextInt(whole.length) + 1 : whole.length);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      // Headers and tables lie near the start.
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(400, bytes.length));
      int length = Math.min(1 + random.nextInt(4), bytes.length - at);
      switch (random.nextInt(4)) {
        case 0 -> Arrays.fill(bytes, at, at + length, (byte) (random.nextBoolean() ? 0xFF : 0x7F));
        case 1 -> System.arraycopy(whole, random.nextInt(whole.length - length), bytes, at, length);
        case 2 -> bytes[at] = (byte) "09e-.,\"<{[ ".charAt(random.nextInt(11));
        default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return bytes;
  }

  private void fuzz(Path file, Callable<?> read) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Files.setLastModifiedTime(
          Files.write(file, damaged(whole, new Random(seed))), FileTime.fromMillis(1000L * seed));
      Throwable thrown =
          Assertions.assertTimeoutPreemptively(
              Duration.ofSeconds(30), () -> catchThrowable(read::call), file + ", seed " + seed);
      if (thrown != null) {
        assertThat(thrown)
            .as("%s, seed %d", file.getFileName(), seed)
            .isInstanceOfAny(BadFileException.class, CloudException.class);
        refused++;
      }
    }
    Files.write(file, whole);
    assertThat(refused).as("refusals of %s", file.getFileName()).isPositive();
  }

  private Callable<Import> importing(Path file) {
    return () ->
        Import.read(
            new Layer.Link(file, null, ""),
            new Import.Target(
                Georeference.DUTCH_GRID, new Envelope(155_000, 155_020, 463_000, 463_020), folder));
  }

  private Callable<CloudOverview> opening(Path cloud) {
    return () ->
        CloudOverview.of(
            IndexCache.open(Clouds.asLas(List.of(cloud), Progress.NONE), Progress.NONE));
  }

  @Test
  void damagedFilesAreReadOrRefusedWithAMessage() throws IOException {
    for (Path shapes :
        List.of(
            Files.writeString(folder.resolve("a.kml"), KML),
            Files.writeString(folder.resolve("a.geojson"), GEOJSON))) {
      fuzz(shapes, importing(shapes));
      Run.polder("import", project, shapes);
    }
    Path archive = folder.resolve("a.kmz");
    Run.polder("export", project, "-o", archive);
    fuzz(archive, importing(archive));
    Path curve = Files.writeString(folder.resolve("a.csv"), "time,level\n0,1.5\n60,2.5\n120,0.5\n");
    fuzz(curve, () -> CurveFile.read(curve));
    Run.polder("flood", project, "--at", "155010,463010", "--surge", curve, "--keep");
    fuzz(project, () -> ProjectFile.read(project));
    Path pack = folder.resolve("a.polderpack");
    Run.polder("pack", project, "-o", pack);
    fuzz(pack, () -> Pack.unpack(pack, null, Progress.NONE));
    Run.polder("export", project, "-o", folder.resolve("a.las"));
    for (Path cloud :
        List.of(
            folder.resolve("a.las"),
            project.resolveSibling("tegel ë.laz"),
            Files.writeString(folder.resolve("a.xyz"), "x y z i\n1.5 2 3 9\n4 5e1 6 8\n"),
            Files.writeString(
                folder.resolve("a.asc"),
                "ncols 2\nnrows 2\nxllcorner 155000\nyllcorner 463000\ncellsize 1\nNODATA_value -9\n1 2\n3 -9\n"))) {
      fuzz(cloud, opening(cloud));
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void damagedShapefilesAndCopcAreToo() throws IOException {
    for (String part : List.of("shp", "shx", "dbf", "prj")) {
      Files.write(
          folder.resolve("dykes." + part),
          Files.readAllBytes(Samples.path("vector/dyke-lines/WV21_dijkvakken_10_15_48." + part)));
    }
    fuzz(folder.resolve("dykes.shp"), () -> Contents.read(folder.resolve("dykes.shp")));
    fuzz(folder.resolve("dykes.dbf"), () -> Contents.read(folder.resolve("dykes.shp")));
    Path copc =
        Files.write(
            folder.resolve("a.copc.laz"),
            Files.readAllBytes(Samples.path("las-formats/pdal/autzen_clip_4326.copc.laz")));
    fuzz(copc, opening(copc));
  }
}
