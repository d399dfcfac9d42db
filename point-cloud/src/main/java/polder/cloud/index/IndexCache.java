package polder.cloud.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.index.internal.cache.CacheUse;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.web.internal.TileStamp;

/** Keeps indexes in the user's cache folder, so that nothing is ever written beside the scan. */
public final class IndexCache {
  private IndexCache() {}

  /** {@code POLDER_CACHE}, or the platform's usual place. Everything in it can be deleted. */
  public static Path folder() {
    String chosen = System.getenv("POLDER_CACHE");
    if (chosen != null && !chosen.isEmpty()) {
      return Path.of(chosen);
    }
    Path home = Path.of(System.getProperty("user.home"));
    Path usual =
        home.resolve(System.getProperty("os.name").startsWith("Mac") ? "Library/Caches" : ".cache");
    return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
        .map(System::getenv)
        .filter(path -> path != null && !path.isEmpty())
        .map(Path::of)
        .findFirst()
        .orElse(usual)
        .resolve("polder");
  }

  /**
   * Opens files, folders or an index as one cloud, indexing them if they are new or have changed.
   */
  public static CloudIndex open(List<Path> clouds, Progress progress) throws IOException {
    return open(clouds, progress, null);
  }

  /**
   * The same. COPC files need no index.
   *
   * @param early is given a stand-in that fills in as the work goes on, if there is much indexing
   *     to do
   */
  public static CloudIndex open(
      List<Path> clouds, Progress progress, @Nullable Consumer<CloudIndex> early)
      throws IOException {
    if (clouds.size() == 1 && CloudIndex.isIndex(clouds.get(0))) {
      return openGiven(clouds.get(0), progress);
    }
    Optional<CloudIndex> direct = CopcCloud.open(CloudFiles.expand(clouds));
    return direct.isPresent()
        ? direct.get()
        : Indexer.update(
            clouds, placeFor("index", clouds), IndexLayout.CHUNK_POINTS, progress, early);
  }

  /**
   * A folder of the cache that belongs to some files, whatever they hold. It counts as in use from
   * now on. Once no process uses it, it may be deleted, so it is only for what can be made again.
   */
  public static Path placeFor(String kind, List<Path> files) {
    String names =
        files.stream()
            .map(file -> file.toAbsolutePath().normalize().toString())
            .sorted()
            .collect(Collectors.joining("\n"));
    Path place =
        folder().resolve(kind).resolve(UUID.nameUUIDFromBytes(names.getBytes(UTF_8)).toString());
    CacheUse.of(folder()).claim(place);
    return place;
  }

  /**
   * An index that the user named works without its tiles, but follows them where they are at hand.
   */
  static CloudIndex openGiven(Path index, Progress progress) throws IOException {
    CacheUse use = CacheUse.of(folder());
    use.hold(index);
    List<Path> sources = Manifest.sourcesOf(index);
    sources.forEach(use::hold);
    if (sources.stream().allMatch(TileStamp::isAtHand)) {
      return Indexer.update(sources, index, progress);
    }
    return new CloudIndex(
        index,
        Manifest.read(index)
            .orElseThrow(
                () ->
                    new CloudException(
                        index,
                        "is an incomplete or outdated index whose tiles are gone",
                        "index the tiles again")));
  }
}
