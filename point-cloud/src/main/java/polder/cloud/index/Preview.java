package polder.cloud.index;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import polder.cloud.index.internal.build.BatchObserver;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.PointConverter;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.las.LasSchema;

/**
 * A stand-in to look at while a large cloud is indexed: at once a {@link PreviewSample} at it, and
 * then an even share of all that is read.
 */
final class Preview {
  /** A smaller cloud is indexed before a preview of it would be of use. */
  private static final long LEAST_POINTS = 1_000_000;

  private static final long MOST_POINTS = 3_000_000;

  private static final int LEAF_POINTS = 16_384;
  private static final long LEAF_NANOS = 2_000_000_000;

  private final IndexLayout layout;
  private final MemoryNodes nodes;
  private final long[] places = new long[3 * LEAF_POINTS];
  private final int[] words;
  private final double spacing;
  private int count;
  private long passed;
  private long leafAt = System.nanoTime();

  private Preview(IndexLayout layout, long points, double area) {
    spacing = Math.max(1e-3, Math.sqrt(area / points));
    this.layout = layout;
    nodes = new MemoryNodes(points);
    words = new int[LEAF_POINTS * layout.stride()];
  }

  /** Hands over the stand-in, and returns what fills it in. */
  static BatchObserver start(List<Manifest.Source> sources, Consumer<CloudIndex> early)
      throws IOException {
    PreviewSample sample = PreviewSample.at(sources);
    long total = sample.points();
    if (total < LEAST_POINTS) {
      return BatchObserver.NONE;
    }
    IndexLayout layout =
        IndexLayout.of(sample.files().get(0).path(), sample.files(), IndexLayout.CHUNK_POINTS);
    int stride = (int) Math.min(Integer.MAX_VALUE, total / MOST_POINTS + 1);
    var preview = new Preview(layout, total / stride, sample.area(layout.metresPerUnit()));
    for (PreviewSample.Batch batch : sample.batches()) {
      preview.take(
          sample.files().get(batch.file()).schema(),
          batch.records(),
          batch.count(),
          !sample.tallies().get(batch.file()).hasWideColour(),
          3);
    }
    preview.flush();
    if (!preview.nodes.isEmpty()) {
      early.accept(
          new CloudIndex(
              new Manifest(
                  Manifest.VERSION,
                  List.of(),
                  CloudSummary.of(sample.files(), sample.tallies()),
                  layout.lattice(),
                  layout.metresPerUnit(),
                  List.of(),
                  0,
                  0,
                  List.of()),
              preview.nodes));
    }
    return (schema, records, count, narrow) -> preview.take(schema, records, count, narrow, stride);
  }

  private synchronized void take(
      LasSchema schema, byte[] records, int offered, boolean narrow, int stride) {
    var converter = new PointConverter(layout, schema);
    for (long i = Math.floorMod(-passed, (long) stride); i < offered; i += stride) {
      int at = (int) i * converter.format.length();
      places[3 * count] = converter.x(records, at);
      places[3 * count + 1] = converter.y(records, at);
      places[3 * count + 2] = converter.z(records, at);
      converter.fill(records, at, narrow, words, count * layout.stride());
      if (++count == LEAF_POINTS
          || (count > LEAF_POINTS / 16 && System.nanoTime() - leafAt > LEAF_NANOS)) {
        flush();
      }
    }
    passed += offered;
  }

  private synchronized void flush() {
    var box = new StepBox();
    int code = StoredPoint.spacingCode(spacing) << 24;
    for (int i = 0; i < count; i++) {
      box.add(places[3 * i], places[3 * i + 1], places[3 * i + 2]);
    }
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        words[i * layout.stride() + axis] = (int) (places[3 * i + axis] - box.min[axis]);
      }
      words[i * layout.stride() + PointRecord.DETAILS] |= code;
    }
    if (count > 0 && box.fitsInts()) {
      nodes.add(
          IndexNode.of(
              box,
              0,
              layout.lattice(),
              spacing / layout.metresPerUnit().y(),
              0,
              count,
              count,
              0,
              0),
          PackedPoints.columns(
              PackedPoints.shuffled(words, 0, count, layout.stride()),
              layout.stride(),
              0,
              StoredPoint.WORDS));
    }
    count = 0;
    leafAt = System.nanoTime();
  }
}
