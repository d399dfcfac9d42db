package polder.app.work;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.PointField;
import polder.gl.Scan;
import polder.styles.Ramp;

/**
 * Gives each value of an attribute a colour, so that segments which touch have different ones. They
 * count as touching if their boxes on the map nearly do.
 */
final class SegmentColours {
  private static final int MOST = 2_000_000;

  private static final class Segment {
    final float value;
    final Envelope box = new Envelope();
    final List<Segment> neighbours = new ArrayList<>();
    long points;
    int colour = -1;

    Segment(float value) {
      this.value = value;
    }
  }

  private SegmentColours() {}

  /** Each value's colour as 0xRRGGBB. A value that stands for "no segment" has none. */
  static Map<Float, Integer> colours(Scan scan, PointField field, String name, Progress progress)
      throws CloudException {
    List<Segment> segments = measure(scan.index(), field, name, progress);
    if (segments.size() <= Ramp.CATEGORIES.size()) {
      IntStream.range(0, segments.size()).forEach(i -> segments.get(i).colour = i);
    } else {
      // Tools write -1 or 0 for points in no segment; where numbers start at 0, that one is no
      // larger than the rest.
      Segment largest =
          Collections.max(segments, Comparator.comparingLong(segment -> segment.points));
      segments.removeIf(
          segment -> segment.value < 0 || (segment.value == 0 && segment.equals(largest)));
      link(segments, 2 * scan.overview().spacing(), progress);
      segments.sort(Comparator.comparingInt(segment -> -segment.neighbours.size()));
      int[] used = new int[Ramp.CATEGORIES.size()];
      segments.forEach(segment -> choose(segment, used));
    }
    return segments.stream()
        .collect(
            Collectors.toUnmodifiableMap(
                segment -> segment.value, segment -> Ramp.CATEGORIES.get(segment.colour)));
  }

  private static List<Segment> measure(
      CloudIndex index, PointField field, String name, Progress progress) throws CloudException {
    Map<Float, Segment> found = new HashMap<>();
    var done = new AtomicLong();
    index.walk(
        node -> {
          progress.report((double) done.getAndAdd(node.points()) / index.root().total());
          float[] values = field.of(node);
          IntBuffer points = index.points(node).asIntBuffer();
          for (int i = 0; i < values.length && found.size() <= MOST; i++) {
            if (Float.isFinite(values[i])) {
              Segment segment = found.computeIfAbsent(values[i], Segment::new);
              segment.box.expandToInclude(
                  index.position(node, points, i, 0), index.position(node, points, i, 1));
              segment.points++;
            }
          }
          return found.size() <= MOST;
        });
    if (found.size() > MOST) {
      throw new CloudException(
          index.sources().get(0),
          "has over " + MOST + " different values of " + name,
          "show them on a ramp");
    }
    return new ArrayList<>(new TreeMap<>(found).values());
  }

  /**
   * Values that are strewn all over would touch all others, so only a few neighbours are kept for
   * each.
   */
  private static void link(List<Segment> segments, double margin, Progress progress) {
    var tree = new STRtree();
    segments.forEach(segment -> tree.insert(segment.box, segment));
    long[] work = {200L * segments.size() + 10_000_000};
    for (int i = 0; i < segments.size() && work[0] > 0; i++) {
      progress.report(1);
      Segment segment = segments.get(i);
      var near = new Envelope(segment.box);
      near.expandBy(margin);
      tree.query(
          near,
          other -> {
            work[0]--;
            segment.neighbours.add((Segment) other);
          });
    }
  }

  /** The colour that its neighbours press on least, and of those the rarest so far. */
  private static void choose(Segment segment, int[] used) {
    double[] pressure = new double[used.length];
    for (Segment other : segment.neighbours) {
      if (other.colour >= 0) {
        pressure[other.colour] += 1e-9 + segment.box.intersection(other.box).getArea();
      }
    }
    segment.colour =
        IntStream.range(0, used.length)
            .boxed()
            .min(
                Comparator.<Integer>comparingDouble(colour -> pressure[colour])
                    .thenComparingInt(colour -> used[colour]))
            .orElseThrow();
    used[segment.colour]++;
  }
}
