package polder.app.work;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.internal.saving.EventFiles;
import polder.app.work.internal.saving.ProjectImages;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.index.CloudFiles;
import polder.cloud.index.CloudIndex;
import polder.cloud.las.LasFile;
import polder.cloud.las.LasWriter;
import polder.gl.Scan;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.file.AtomicFile;
import polder.scenario.file.FileNames;
import polder.scenario.file.ProjectFile;

/**
 * A project in one file, for a colleague: a ZIP archive with the project, its images, the maps that
 * its flood reads, and perhaps its points.
 */
public final class Pack {
  public static final String EXTENSION = ".polderpack";

  private static final String CLOUD = "cloud";
  private static final int MAX_ENTRIES = 200_000;

  /** Metres of land that go along around each shape. */
  private static final double MARGIN = 200;

  private final ZipOutputStream zip;
  private final Path scratch;
  private final Map<Path, Path> packed = new HashMap<>();

  private Pack(ZipOutputStream zip, Path scratch) {
    this.zip = zip;
    this.scratch = scratch;
  }

  public static boolean isPack(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }

  /**
   * The land, in the project's units, around its shapes and viewpoints. A flood can reach all of
   * the cloud, and an empty project shows all of it.
   */
  public static Envelope needed(Project project, Scan scan) {
    Georeference place = project.georeference();
    var area = new Envelope();
    Stream.concat(
            project.scenarios().stream().map(Scenario::layers),
            project.minutes().proposals().stream().map(Proposal::layers))
        .flatMap(List::stream)
        .map(Layer::envelope)
        .forEach(area::expandToInclude);
    area.expandBy(MARGIN / place.metresPerX(), MARGIN / place.metresPerY());
    project
        .viewpoints()
        .forEach(
            point ->
                area.expandToInclude(
                    new Envelope(
                        (point.x() - point.distance()) / place.metresPerX(),
                        (point.x() + point.distance()) / place.metresPerX(),
                        (point.y() - point.distance()) / place.metresPerY(),
                        (point.y() + point.distance()) / place.metresPerY())));
    Box all = scan.index().root().box();
    return area.isNull() || project.flood() != null
        ? new Envelope(all.min().x(), all.max().x(), all.min().y(), all.max().y())
        : area;
  }

  /**
   * Replaces the file atomically. Layers no longer follow the files that they were imported from.
   *
   * @param points those to take along; null for none
   */
  public static void write(Project project, @Nullable Points points, Path file, Progress progress)
      throws IOException {
    if (!isPack(file)) {
      throw new BadFileException(
          file, "is not named as a packed project", "end the name in " + EXTENSION);
    }
    AtomicFile.write(
        file,
        temporary -> {
          Path scratch = Files.createDirectory(Path.of(temporary + "-parts"));
          try (var zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(temporary)))) {
            var pack = new Pack(zip, scratch);
            if (points != null && pack.addPoints(points, progress) == 0) {
              throw new BadFileException(
                  file,
                  "would hold no points, as the area lies outside the cloud",
                  "choose another area");
            }
            Path inner = scratch.resolve(FileNames.stem(file) + ProjectFile.EXTENSION);
            ProjectFile.write(
                pack.withFiles(project).withClouds(List.of(scratch.resolve(CLOUD))), inner);
            pack.add(inner, scratch.relativize(inner).toString());
          } finally {
            org.apache.commons.io.file.PathUtils.deleteDirectory(scratch);
          }
        });
  }

  /**
   * A part of a cloud.
   *
   * @param area in the project's units
   */
  public record Points(CloudIndex index, Envelope area) {}

  private void add(Path file, String name) throws IOException {
    zip.setLevel(name.endsWith(".laz") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
    zip.putNextEntry(new ZipEntry(name));
    Files.copy(file, zip);
  }

  /** Adds a file once, and returns where the project is to look for it. */
  private Path place(Path file) throws IOException {
    if (!packed.containsKey(file)) {
      String folder = "files/" + packed.size() + "/";
      add(file, folder + file.getFileName());
      for (Path side : EventFiles.beside(file)) {
        add(side, folder + side.getFileName());
      }
      packed.put(file, scratch.resolve(folder + file.getFileName()));
    }
    return requireNonNull(packed.get(file));
  }

  private Project withFiles(Project project) throws IOException {
    Project moved = ProjectImages.moved(project, this::place);
    moved =
        moved.withScenarios(
            moved.scenarios().stream()
                .map(
                    scenario ->
                        scenario.withLayers(
                            scenario.layers().stream().map(layer -> layer.withLink(null)).toList()))
                .toList(),
            moved.current());
    FloodEvent flood = project.flood();
    return flood == null ? moved : moved.withFlood(EventFiles.moved(flood, this::place));
  }

  /** Reads only the tiles that reach into the area, and returns how many points it took. */
  private long addPoints(Points points, Progress progress) throws IOException {
    List<LasFile> tiles =
        CloudFiles.open(CloudFiles.expand(points.index().sources())).stream()
            .filter(tile -> tile.points() > 0)
            .toList();
    List<Box> bounds = points.index().summary().tiles();
    Envelope area = points.area();
    long taken = 0;
    for (int i = 0; i < tiles.size(); i++) {
      if (bounds.size() != tiles.size()
          || bounds
              .get(i)
              .overlaps(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())) {
        Path cut = scratch.resolve("tile.laz");
        taken +=
            cut(
                tiles.get(i),
                area,
                cut,
                progress.part((double) i / tiles.size(), (i + 1.0) / tiles.size()));
        add(cut, CLOUD + "/" + i + "-" + FileNames.stem(tiles.get(i).path()) + ".laz");
      }
    }
    return taken;
  }

  private static long cut(LasFile tile, Envelope area, Path target, Progress progress)
      throws IOException {
    PointFormat format = tile.schema().format();
    Lattice lattice = tile.schema().lattice();
    var wide = new Envelope(area);
    wide.expandBy(Math.abs(lattice.unit().x()) / 2, Math.abs(lattice.unit().y()) / 2);
    double total = tile.points();
    long[] counts = {0, 0};
    try (var writer = new LasWriter(target, tile.schema(), tile.software())) {
      tile.read(
          (records, count) -> {
            for (int at = 0; at < count * format.length(); at += format.length()) {
              if (wide.covers(
                  lattice.position(0, format.steps(records, at, 0)),
                  lattice.position(1, format.steps(records, at, 1)))) {
                writer.write(records, at);
                counts[1]++;
              }
            }
            counts[0] += count;
            progress.report(counts[0] / total);
          });
    }
    return counts[1];
  }

  /**
   * Unpacks into a new folder, and returns the project's file.
   *
   * @param wanted the folder; null for one beside the pack, which is numbered if its name is taken
   */
  public static Path unpack(Path file, @Nullable Path wanted, Progress progress)
      throws IOException {
    Path folder =
        (wanted != null
                ? wanted
                : IntStream.iterate(1, number -> number + 1)
                    .mapToObj(
                        number ->
                            file.resolveSibling(
                                FileNames.stem(file) + (number == 1 ? "" : " " + number)))
                    .filter(Files::notExists)
                    .findFirst()
                    .orElseThrow())
            .toAbsolutePath()
            .normalize();
    if (Files.exists(folder)) {
      throw new BadFileException(folder, "exists already", "name a new folder");
    }
    Path partial =
        Files.createDirectories(folder.resolveSibling(".unpacking-" + UUID.randomUUID()));
    try (var zip = new ZipFile(file.toFile())) {
      String project =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("[^/\\\\]+\\.polder"))
              .findFirst()
              .orElseThrow(() -> new ZipException("it holds no project"));
      extract(zip, file, partial, progress);
      return Files.move(partial, folder).resolve(project);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadFileException(
          file,
          "is not a packed project, or is damaged (" + e.getMessage() + ")",
          "ask for it again",
          e);
    } finally {
      if (Files.exists(partial)) {
        org.apache.commons.io.file.PathUtils.deleteDirectory(partial);
      }
    }
  }

  private static void extract(ZipFile zip, Path file, Path folder, Progress progress)
      throws IOException {
    double total = zip.stream().mapToDouble(entry -> Math.max(0.0, (double) entry.getSize())).sum();
    if (zip.size() > MAX_ENTRIES || total > Files.getFileStore(folder).getUsableSpace()) {
      throw new BadFileException(
          file,
          "unpacks to "
              + zip.size()
              + " files and "
              + Math.round(total / 1e6)
              + " MB, which is over "
              + MAX_ENTRIES
              + " files or the disk's free space",
          "unpack it on a larger disk");
    }
    byte[] buffer = new byte[1 << 16];
    long done = 0;
    for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
      Path target = folder.resolve(entry.getName()).normalize();
      if (!target.startsWith(folder)) {
        throw new ZipException("a name in it leads out of its folder");
      }
      Files.createDirectories(requireNonNull(target.getParent()));
      try (var input = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
          OutputStream output = Files.newOutputStream(target)) {
        for (int count = input.read(buffer);
            count >= 0 && done <= total;
            count = input.read(buffer)) {
          output.write(buffer, 0, count);
          done += count;
          progress.report(done / total);
        }
        if (input.getChecksum().getValue() != entry.getCrc() || done > total) {
          throw new ZipException(entry.getName() + " fails its checksum");
        }
      }
    }
  }
}
