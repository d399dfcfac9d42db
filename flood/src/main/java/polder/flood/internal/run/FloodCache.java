package polder.flood.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.locationtech.jts.io.WKBWriter;
import polder.cloud.index.CacheFile;
import polder.cloud.index.IndexCache;
import polder.flood.internal.result.Outcome;
import polder.flood.internal.result.OutcomeFile;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Shape;
import polder.scenario.file.FileNames;
import polder.scenario.internal.Conditions;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/** The place in the cache of one finished flood, named by a digest of all that it depends on. */
public final class FloodCache {
  /** The cache's folder, which is numbered anew whenever the same input would flood otherwise. */
  private static final String KIND = "flood-1";

  /** For the floods of one ground. */
  private static final long MOST_BYTES = 4L << 30;

  private final MessageDigest digest;
  private final Path file;
  private final boolean draft;

  /**
   * @param ground stands for the scan, its units and its drawn areas
   * @param grids stands for the sizes of the pixels and the cells, and the listed buildings on them
   */
  public FloodCache(String ground, String grids, FloodEvent event, LayerStack layers) {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
    draft = LayerCompiler.isRough(layers);
    Conditions conditions = event.conditions();
    // A set has another order in each run.
    add(List.of(ground, grids, new TreeSet<>(conditions.openSides())));
    add(
        event
            .withSettings(event.hours(), event.manning(), 0)
            .withConditions(conditions.withOpenSides(Set.of())));
    Stream.of(conditions.initialLevel(), conditions.roughness(), conditions.infiltration())
        .flatMap(field -> field == null ? Stream.empty() : field.source().stream())
        .forEach(this::addFile);
    for (PreparedLayer prepared : layers.layers()) {
      if (matters(prepared.layer.operation())) {
        add(prepared.layer, layers.year());
      }
    }
    Path folder =
        IndexCache.placeFor(
            KIND, List.of(Path.of("/" + UUID.nameUUIDFromBytes(ground.getBytes(UTF_8)))));
    file = folder.resolve(HexFormat.of().formatHex(digest.digest()) + ".bin");
  }

  private static boolean matters(Operation operation) {
    return operation.changesGround() || operation.carriesWater() || operation.takesAway();
  }

  private void add(Object part) {
    digest.update((part + "\n").getBytes(UTF_8));
  }

  private void add(Layer layer, int year) {
    Operation operation = layer.operation();
    add(
        List.of(
            operation,
            new TreeSet<>(layer.classes()),
            operation.carriesWater() ? layer.name() : ""));
    Picture picture = operation.picture();
    if (picture != null) {
      addFile(picture.file());
    }
    var bytes = new WKBWriter();
    for (Shape shape : layer.shapes()) {
      digest.update(bytes.write(shape.geometry()));
      digest.update((byte) (shape.applies(operation, year < 0 ? null : year) ? 1 : 0));
    }
  }

  /** With the files beside it that have its name, as those say how to read it. */
  private void addFile(Path path) {
    String stem = FileNames.stem(path) + ".";
    try (Stream<Path> beside = Files.list(path.toAbsolutePath().resolveSibling(""))) {
      for (Path part :
          beside
              .filter(other -> other.getFileName().toString().startsWith(stem))
              .sorted()
              .toList()) {
        add(List.of(part, Files.size(part), Files.getLastModifiedTime(part)));
      }
    } catch (IOException e) {
      // The run itself says what is wrong with the file.
      add(e);
    }
  }

  public boolean exists() {
    return !draft && Files.exists(file);
  }

  /** Empty also if it is damaged, or has just been cleared away. */
  public Optional<Outcome> read(int pixels) {
    try {
      if (!exists()) {
        return Optional.empty();
      }
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      return Optional.of(OutcomeFile.read(file, pixels));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Layers that are still a draft give a flood that is one too. */
  public void keep(Outcome outcome) {
    try {
      if (!draft) {
        CacheFile.write(file, temporary -> OutcomeFile.write(outcome, temporary));
        prune();
      }
    } catch (IOException e) {
      // A full disk costs only the time to run it again.
    }
  }

  /** Every edit of a dyke leaves a flood, so those that were used longest ago go. */
  private void prune() throws IOException {
    Map<Path, BasicFileAttributes> floods = new HashMap<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(file.resolveSibling(""), "*.bin")) {
      for (Path other : all) {
        floods.put(other, Files.readAttributes(other, BasicFileAttributes.class));
      }
    }
    long bytes = 0;
    for (Map.Entry<Path, BasicFileAttributes> flood :
        floods.entrySet().stream()
            .sorted(
                Map.Entry.comparingByValue(
                    Comparator.comparing(BasicFileAttributes::lastModifiedTime).reversed()))
            .toList()) {
      bytes += flood.getValue().size();
      if (bytes > MOST_BYTES && !flood.getKey().equals(file)) {
        Files.deleteIfExists(flood.getKey());
      }
    }
  }
}
