package polder.cloud.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import polder.cloud.index.internal.distributed.DistributedIndexing;
import polder.cloud.index.internal.distributed.IndexTasks;
import polder.cloud.index.internal.storage.IndexFiles;

/**
 * Builds an index on many machines, as with Spark, with the same points in the same nodes as one
 * machine would give. Run again after a failure, it goes on where it was. It has nothing to do with
 * the clustering of points.
 */
public final class ClusterIndexing {
  /** Within the index's folder, that for what is left only while the work is unfinished. */
  public static final String WORK = IndexFiles.WORK;

  /**
   * A LAS or LAZ file.
   *
   * @param path by which the index names it
   */
  public record Tile(String address, String path, long bytes, long modified) {}

  /**
   * Has {@link ClusterTasks#run} called for each task, somewhere, and gives the answers in the same
   * order.
   */
  @FunctionalInterface
  public interface Workers {
    List<byte[]> run(List<byte[]> tasks) throws IOException;
  }

  private final SharedFiles shared;
  private final DistributedIndexing indexing;

  /**
   * Reads the headers of the tiles.
   *
   * @param taskPoints about how many points each task gets
   */
  public ClusterIndexing(List<Tile> tiles, SharedFiles shared, Workers workers, int taskPoints)
      throws IOException {
    this.shared = shared;
    indexing =
        new DistributedIndexing(
            tiles.stream()
                .map(
                    tile ->
                        new DistributedIndexing.Tile(
                            tile.address(), tile.path(), tile.bytes(), tile.modified()))
                .toList(),
            new SharedFilesStorage(shared),
            workers::run,
            taskPoints);
  }

  /** Whether an index's folder has a file or folder of this name. */
  public static boolean isOwn(String name) {
    return Indexer.isOwn(name);
  }

  public CloudSummary run() throws IOException {
    shared.delete(Manifest.FILE);
    DistributedIndexing.Built built = indexing.run();
    CloudSummary summary = CloudSummary.of(built.files(), built.tallies());
    var manifest =
        new Manifest(
            Manifest.VERSION,
            built.tiles().stream()
                .map(tile -> new Manifest.Source(tile.path(), tile.bytes(), tile.modified()))
                .toList(),
            summary,
            built.layout().lattice(),
            built.layout().metresPerUnit(),
            built.layout().extras(),
            built.nodes(),
            built.stored(),
            built.parts());
    Path scratch = Files.createTempDirectory("polder-manifest");
    try {
      manifest.write(scratch.resolve(Manifest.FILE));
      shared.put(scratch.resolve(Manifest.FILE), Manifest.FILE);
    } finally {
      IndexTasks.deleteFlat(scratch);
    }
    shared.delete(WORK);
    return summary;
  }
}
