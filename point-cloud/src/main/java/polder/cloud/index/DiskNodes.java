package polder.cloud.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.MappedFile;
import polder.cloud.index.internal.storage.NodeRecord;

/**
 * The files of an index, memory-mapped. One that Spark wrote has its points in numbered parts,
 * which come before those in the usual file.
 */
final class DiskNodes implements NodeStore {
  private final Path folder;
  private final Manifest manifest;
  private final MappedFile nodes;
  private final NavigableMap<Long, Integer> starts = new TreeMap<>();
  private final Map<String, MappedFile> mapped = new ConcurrentHashMap<>();

  DiskNodes(Path folder, Manifest manifest) throws IOException {
    this.folder = folder;
    this.manifest = manifest;
    nodes = new MappedFile(folder.resolve(IndexFiles.NODES));
    long first = 0;
    for (int part = 0; part < manifest.parts().size(); first += manifest.parts().get(part++)) {
      starts.put(first, part);
    }
    starts.put(first, -1);
    for (String name : List.of(IndexFiles.POINTS, IndexFiles.EXTRAS)) {
      mapped.put(name, new MappedFile(folder.resolve(name)));
    }
  }

  @Override
  public int rootId() {
    return manifest.nodes() - 1;
  }

  @Override
  public IndexNode node(int id) {
    return IndexNode.read(
        id,
        nodes.slice((long) id * NodeRecord.BYTES, NodeRecord.BYTES),
        manifest.lattice(),
        manifest.metresPerUnit().y());
  }

  @Override
  public ByteBuffer points(IndexNode node) {
    return slice(IndexFiles.POINTS, node, StoredPoint.BYTES);
  }

  @Override
  public ByteBuffer extras(IndexNode node) {
    return slice(IndexFiles.EXTRAS, node, Float.BYTES * manifest.extras().size());
  }

  private ByteBuffer slice(String kind, IndexNode node, int bytes) {
    Map.Entry<Long, Integer> part = starts.floorEntry(node.firstPoint());
    return mapped
        .computeIfAbsent(
            IndexFiles.nameOf(kind, part.getValue()),
            name -> {
              try {
                return new MappedFile(folder.resolve(name));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .slice((node.firstPoint() - part.getKey()) * bytes, node.points() * bytes);
  }
}
