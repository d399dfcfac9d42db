package polder.app.work;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Progress;
import polder.cloud.cluster.PointShape;
import polder.cloud.cluster.ShapeFile;
import polder.cloud.index.CloudOverview;
import polder.cloud.index.IndexNode;
import polder.cloud.index.NodeColours;
import polder.cloud.index.PointField;
import polder.gl.Scan;
import polder.styles.Ramp;

/**
 * Colours points by an attribute or by the shape of their neighbourhood: on a ramp, or as
 * categories.
 */
public final class AttributeColours implements NodeColours {
  /** How values become colours. */
  public enum Style {
    /**
     * Categories for whole numbers that are few, or whose name says that they are labels; else a
     * ramp.
     */
    AUTOMATIC,
    RAMP,
    CATEGORIES
  }

  private static final Pattern LABELS =
      Pattern.compile("(?i).*(id|class|classification|type|label|segment|cluster|instance)");

  private final String name;
  private final PointField field;
  private final double low;
  private final double high;
  private final @Nullable Map<Float, Integer> categories;

  private AttributeColours(
      String name,
      PointField field,
      double low,
      double high,
      @Nullable Map<Float, Integer> categories) {
    this.name = name;
    this.field = field;
    this.low = low;
    this.high = high;
    this.categories = categories;
  }

  /** The attributes that a scan can be coloured by. */
  public static List<String> names(Scan scan) {
    return Stream.concat(
            PointField.names(scan.index()).stream(),
            Arrays.stream(PointShape.values()).map(PointShape::label))
        .distinct()
        .toList();
  }

  /**
   * May have to read all of the cloud.
   *
   * @param name one of the {@link #names}
   * @param radius in metres, of the neighbourhood for a {@link PointShape}
   */
  public static AttributeColours of(
      Scan scan, String name, Style style, double radius, Progress progress) throws IOException {
    if (!PointField.names(scan.index()).contains(name)) {
      return new AttributeColours(
          name,
          ShapeFile.field(
              scan.index(),
              scan.metresPerUnit(),
              PointShape.named(name).orElseThrow(),
              radius,
              progress),
          0,
          1,
          null);
    }
    PointField field = PointField.stored(scan.index(), name);
    double[] sample = CloudOverview.sample(scan.index(), field);
    boolean labels =
        Arrays.stream(sample).allMatch(value -> value == Math.rint(value))
            && (LABELS.matcher(name).matches()
                || Arrays.stream(sample).distinct().count() <= Ramp.CATEGORIES.size());
    if (style == Style.CATEGORIES || (style == Style.AUTOMATIC && labels) || sample.length == 0) {
      return new AttributeColours(
          name, field, 0, 1, SegmentColours.colours(scan, field, name, progress));
    }
    int tail =
        sample[sample.length / 100] < sample[sample.length - 1 - sample.length / 100]
            ? sample.length / 100
            : 0;
    return new AttributeColours(name, field, sample[tail], sample[sample.length - 1 - tail], null);
  }

  @Override
  public int[] of(IndexNode node) {
    float[] values = field.of(node);
    int[] colours = new int[values.length];
    Arrays.setAll(
        colours,
        i ->
            categories != null
                ? categories.getOrDefault(values[i], Ramp.UNASSIGNED)
                : Float.isFinite(values[i])
                    ? Ramp.ATTRIBUTE.at(high > low ? (values[i] - low) / (high - low) : 0.5)
                    : Ramp.UNASSIGNED);
    return colours;
  }

  public String name() {
    return name;
  }

  public boolean isCategorical() {
    return categories != null;
  }

  /** The colour of each value, as 0xRRGGBB; none on a ramp. */
  public Map<Float, Integer> categories() {
    return categories == null ? Map.of() : categories;
  }

  /** The value at a share of the way along the ramp. */
  public double valueAt(double share) {
    return low + share * (high - low);
  }
}
