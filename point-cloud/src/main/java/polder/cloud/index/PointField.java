package polder.cloud.index;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.Stream;
import polder.cloud.index.internal.storage.PointRecord;

/** A number for each point of an index. Safe for any thread. */
@FunctionalInterface
public interface PointField {
  /**
   * The values of a node's points, which are not finite where a point has none. May wait for the
   * disk.
   */
  float[] of(IndexNode node);

  /** The names of the fields that an index holds, beside height, class and intensity. */
  static List<String> names(CloudIndex index) {
    return Stream.concat(index.extraNames().stream(), Stream.of("returnNumber", "numberOfReturns"))
        .distinct()
        .toList();
  }

  /** One of those, by its exact name. */
  static PointField stored(CloudIndex index, String name) {
    int extra = index.extraNames().indexOf(name);
    int shift = name.equals("returnNumber") ? 16 : 20;
    return node -> {
      float[] values = new float[node.points()];
      FloatBuffer extras = index.extras(node);
      IntBuffer points = index.points(node).asIntBuffer();
      for (int i = 0; i < values.length; i++) {
        values[i] =
            extra >= 0
                ? extras.get(i * index.extraNames().size() + extra)
                : (points.get(StoredPoint.WORDS * i + PointRecord.DETAILS) >> shift) & 15;
      }
      return values;
    };
  }
}
