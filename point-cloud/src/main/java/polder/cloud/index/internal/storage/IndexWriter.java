package polder.cloud.index.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/** Appends nodes and their points to the files of an index, from any thread. */
public final class IndexWriter implements Closeable {
  private final int stride;
  private final long pointsBefore;
  private final WordFile points;
  private final WordFile extras;
  private final WordFile nodes;

  /**
   * @param pointsBefore those of the index that lie in other files
   */
  public IndexWriter(Path folder, IndexLayout layout, long pointsBefore) throws IOException {
    this.pointsBefore = pointsBefore;
    stride = layout.stride();
    points = new WordFile(folder.resolve(IndexFiles.POINTS), PointRecord.WORDS);
    extras = new WordFile(folder.resolve(IndexFiles.EXTRAS), layout.extras().size());
    nodes = new WordFile(folder.resolve(IndexFiles.NODES), NodeRecord.BYTES / 4);
  }

  public List<WordFile> files() {
    return List.of(points, extras, nodes);
  }

  public long points() {
    return points.records();
  }

  public int nodes() {
    return Math.toIntExact(nodes.records());
  }

  /**
   * Writes siblings next to each other, using up their points, and returns the number of the first.
   */
  public int write(List<Subtree> siblings) throws IOException {
    var records =
        ByteBuffer.allocate(siblings.size() * NodeRecord.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Subtree node : siblings) {
      NodeRecord.write(records, node, pointsBefore + writePoints(node));
    }
    int[] words = new int[records.capacity() / 4];
    records.flip().asIntBuffer().get(words);
    return Math.toIntExact(nodes.append(words, siblings.size()));
  }

  private long writePoints(Subtree node) throws IOException {
    int[] words = node.words;
    int extraCount = stride - PointRecord.WORDS;
    int[] extraWords = new int[node.points * extraCount];
    for (int i = 0; i < node.points && extraCount > 0; i++) {
      System.arraycopy(
          words, i * stride + PointRecord.WORDS, extraWords, i * extraCount, extraCount);
      System.arraycopy(words, i * stride, words, i * PointRecord.WORDS, PointRecord.WORDS);
    }
    rebase(words, node.points, (int) node.box.min[0], (int) node.box.min[1], (int) node.box.min[2]);
    long first = points.append(words, node.points);
    extras.write(first, extraWords, node.points);
    return first;
  }

  private static void rebase(int[] words, int count, int x, int y, int z) {
    for (int at = 0; at < count * PointRecord.WORDS; at += PointRecord.WORDS) {
      words[at] -= x;
      words[at + 1] -= y;
      words[at + 2] -= z;
    }
  }

  @Override
  public void close() throws IOException {
    try (points;
        extras) {
      nodes.close();
    }
  }
}
