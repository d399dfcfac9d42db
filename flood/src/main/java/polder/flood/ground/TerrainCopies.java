package polder.flood.ground;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.DoubleStream;
import polder.cloud.Progress;
import polder.cloud.index.CacheFile;
import polder.cloud.index.IndexCache;
import polder.scenario.BadFileException;
import polder.scenario.geo.RasterFile;

/**
 * The LAS copies of a terrain's tiles in the cache. A copy depends on the other tiles too: on the
 * sizes of their cells, and on those that take its place. A list of the copies spares opening the
 * tiles while none has changed.
 */
final class TerrainCopies {
  /** The cache's folder, which is numbered anew when the same file would give another copy. */
  private static final String KIND = "terrain-2";

  private static final String LIST = "copies.txt";
  private static final String STAMP = "source.txt";
  private static final String NOTES = "terrain-notes.txt";

  /** The software of copies that lie among a scan's tiles, and are then points like any other. */
  private static final String AMONG_SCANS = "Polder terrain";

  private TerrainCopies() {}

  static List<Path> of(List<Path> files, boolean amongScans, Progress progress) throws IOException {
    String stamp = digest(amongScans + stampOf(files));
    Path list = IndexCache.placeFor(KIND, files).resolve(LIST);
    List<String> known = Files.exists(list) ? Files.readAllLines(list) : List.of();
    if (known.size() == files.size() + 1 && known.get(0).equals(stamp)) {
      List<Path> copies = copies(files, known.subList(1, known.size()));
      if (copies.stream().allMatch(Files::exists)) {
        return copies;
      }
    }
    List<String> variants = write(files, amongScans, progress);
    CacheFile.write(
        list,
        temporary -> Files.writeString(temporary, stamp + "\n" + String.join("\n", variants)));
    return copies(files, variants);
  }

  /** A variant of "-" stands for a file that is left out. */
  private static List<Path> copies(List<Path> files, List<String> variants) {
    List<Path> copies = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (!variants.get(i).equals("-")) {
        copies.add(copyOf(files.get(i), variants.get(i)));
      }
    }
    return copies;
  }

  private static Path copyOf(Path file, String variant) {
    return IndexCache.placeFor(KIND, List.of(file.resolve(variant)))
        .resolve(file.getFileName() + ".las");
  }

  /** Brings the copies up to date, and returns the variant of each file. */
  private static List<String> write(List<Path> files, boolean amongScans, Progress progress)
      throws IOException {
    List<TerrainTile> tiles = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Path file : files) {
      progress.report(0.1 * tiles.size() / files.size());
      Optional<TerrainTile> tile = TerrainTile.read(file);
      tile.ifPresentOrElse(tiles::add, () -> notes.add(leftOut(file)));
    }
    if (!tiles.stream().allMatch(TerrainTile::bytes)) {
      tiles.stream().filter(TerrainTile::bytes).forEach(tile -> notes.add(leftOut(tile.file())));
      tiles.removeIf(TerrainTile::bytes);
    }
    if (tiles.isEmpty()) {
      throw new BadFileException(
          files.get(0),
          "is a picture and not a terrain",
          "open a cloud first, and import this to drape it over the points");
    }
    var overlaps = new TerrainOverlaps(tiles, progress.part(0.1, 0.2));
    notes.addAll(overlaps.notes());
    List<TerrainTile> used =
        tiles.stream()
            .filter(
                tile ->
                    overlaps.replacing(tile).stream()
                        .noneMatch(other -> other.outline().covers(tile.outline())))
            .toList();
    TerrainLabel label = labelOf(used);
    boolean shaped =
        !amongScans
            && (label.ratio() > 1 || used.stream().anyMatch(tile -> Math.abs(tile.angle()) > 1e-7));
    String software = amongScans ? AMONG_SCANS : label.software();
    List<String> variants = new ArrayList<>(files.stream().map(file -> "-").toList());
    for (int i = 0; i < used.size(); i++) {
      TerrainTile tile = used.get(i);
      List<TerrainTile> without = overlaps.replacing(tile);
      List<String> own = i == 0 ? notes : List.of();
      String variant =
          digest(software + shaped + own + without.stream().map(TerrainTile::outline).toList());
      variants.set(files.indexOf(tile.file()), variant);
      Path copy = copyOf(tile.file(), variant);
      Path stampFile = copy.resolveSibling(STAMP);
      String stamp = stampOf(List.of(tile.file()));
      if (!Files.exists(copy)
          || !Files.exists(stampFile)
          || !Files.readString(stampFile).equals(stamp)) {
        Progress part = progress.part(0.2, 1).part(1.0 * i / used.size(), (i + 1.0) / used.size());
        CacheFile.write(copy.resolveSibling(NOTES), temporary -> Files.write(temporary, own));
        CacheFile.write(copy, temporary -> tile.write(temporary, software, shaped, without, part));
        CacheFile.write(stampFile, temporary -> Files.writeString(temporary, stamp));
      }
    }
    return variants;
  }

  private static String leftOut(Path picture) {
    return picture.getFileName() + " is taken for a picture and not a terrain, and is left out.";
  }

  private static TerrainLabel labelOf(List<TerrainTile> tiles) throws BadFileException {
    DoubleSummaryStatistics sides =
        tiles.stream()
            .flatMapToDouble(tile -> DoubleStream.of(tile.cellWidth(), tile.cellHeight()))
            .summaryStatistics();
    double ratio = Math.ceil(sides.getMax() / sides.getMin() - 1e-6);
    if (!(ratio <= TerrainLabel.MAX_RATIO)) {
      throw new BadFileException(
          tiles.get(0).file(),
          "is part of a terrain whose cells differ in size by a factor of over "
              + TerrainLabel.MAX_RATIO,
          "check that all its tiles are in one coordinate system, or open them apart");
    }
    return new TerrainLabel(sides.getMin(), (int) ratio);
  }

  /** Changes when any of the files does, or a file beside it that says how to read it. */
  private static String stampOf(List<Path> files) throws IOException {
    var stamp = new StringBuilder();
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new BadFileException(file, "does not exist", "check the path");
      }
      List<Path> parts = new ArrayList<>(RasterFile.sideFiles(file));
      parts.add(file);
      for (Path part : parts) {
        stamp.append(part + " " + Files.size(part) + " " + Files.getLastModifiedTime(part) + "\n");
      }
    }
    return stamp.toString();
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }

  static List<String> notes(List<Path> copies) {
    List<String> notes = new ArrayList<>();
    for (Path copy : copies) {
      try {
        Path file = copy.resolveSibling(NOTES);
        notes.addAll(Files.exists(file) ? Files.readAllLines(file) : List.of());
      } catch (IOException e) {
        // The cache was emptied meanwhile, and the copies are made anew with their notes.
      }
    }
    return notes;
  }
}
