package polder.cloud.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Lattice;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;
import polder.cloud.las.internal.TileHeights;

/**
 * Copies records from one schema to another that has at least the same standard fields. Heights and
 * extra attributes keep their values where the two differ in unit or scale.
 */
public final class RecordConverter {
  private static final int WAVE_PACKET = 29;

  /** Degrees in a step of the scan angle in formats 6 to 10. */
  private static final double ANGLE_STEP = 0.006;

  private record Span(int from, int to, int length) {}

  /** An extra attribute that the source stores differently, or lacks. */
  private record Recoding(@Nullable ExtraAttribute from, ExtraAttribute to) {}

  private final LasSchema source;
  private final LasSchema target;
  private final List<Span> spans = new ArrayList<>();
  private final List<Recoding> recodings = new ArrayList<>();
  private final Lattice sourceLattice;
  private boolean lostValues;

  public RecordConverter(LasSchema source, LasSchema target) {
    this.source = source;
    this.target = target;
    sourceLattice =
        TileHeights.latticeOf(source.lattice(), source.crs(), target.crs().verticalUnit());
    PointFormat from = source.format();
    PointFormat to = target.format();
    int fromEnd = from.length() - from.extraBytes();
    int toEnd = to.length() - to.extraBytes();
    if (from.isModern() == to.isModern()) {
      spans.add(new Span(12, 12, from.isModern() ? 10 : 8));
    }
    if (from.hasTime()) {
      spans.add(new Span(from.isModern() ? 22 : 20, to.isModern() ? 22 : 20, 8));
    }
    if (from.hasInfrared()) {
      spans.add(new Span(36, 36, 2));
    }
    if (from.hasWaveform()) {
      spans.add(new Span(fromEnd - WAVE_PACKET, toEnd - WAVE_PACKET, WAVE_PACKET));
    }
    if (haveSameExtras(source, target)) {
      spans.add(new Span(fromEnd, toEnd, from.extraBytes()));
      return;
    }
    for (ExtraAttribute wanted : target.extras()) {
      ExtraAttribute found =
          source.extras().stream()
              .filter(extra -> extra.name().equals(wanted.name()))
              .findFirst()
              .orElse(null);
      if (found != null && ExtraEncoding.alike(found, wanted)) {
        spans.add(new Span(found.position(), wanted.position(), found.size()));
      } else {
        recodings.add(new Recoding(found, wanted));
      }
    }
  }

  private static boolean haveSameExtras(LasSchema one, LasSchema other) {
    return one.format().extraBytes() == other.format().extraBytes()
        && one.extras().equals(other.withLayout(one.format().id(), one.lattice()).extras());
  }

  /**
   * A schema with the extra attributes of all these tiles, and otherwise like the one given.
   *
   * @param roomy whether attributes that the tiles store differently become doubles. Otherwise they
   *     take the finest of their scales, and {@link #lostValues} tells whether that was enough.
   */
  public static LasSchema withExtrasOf(List<LasSchema> tiles, LasSchema schema, boolean roomy) {
    return tiles.stream().allMatch(tile -> haveSameExtras(tile, schema))
        ? schema
        : schema.withAttributes(
            schema.format().id(), schema.lattice(), ExtraEncoding.union(tiles, roomy));
  }

  /** Whether any record so far had an extra attribute that the target could not hold. */
  public boolean lostValues() {
    return lostValues;
  }

  /** The smallest format with every standard field of these, and with colour if asked. */
  public static int commonFormat(List<PointFormat> formats, boolean colour) {
    return IntStream.rangeClosed(0, PointFormat.MAX_ID)
        .mapToObj(PointFormat::standard)
        .filter(
            all ->
                (!colour || all.hasColour())
                    && formats.stream()
                        .allMatch(
                            one ->
                                (all.isModern() || !one.isModern())
                                    && all.attributes().containsAll(one.attributes())))
        .findFirst()
        .orElseThrow()
        .id();
  }

  /**
   * Overwrites {@code record} with the one that starts at {@code at}.
   *
   * @throws ArithmeticException if the point lies beyond the target's lattice
   */
  public void convert(byte[] records, int at, byte[] record) {
    PointFormat from = source.format();
    PointFormat to = target.format();
    Arrays.fill(record, (byte) 0);
    for (int i = 0; i < 3; i++) {
      to.setSteps(
          record,
          0,
          i,
          Math.toIntExact(
              target.lattice().steps(i, sourceLattice.position(i, from.steps(records, at, i)))));
      to.setColour(record, 0, i, from.colour(records, at, i));
    }
    for (Span span : spans) {
      System.arraycopy(records, at + span.from(), record, span.to(), span.length());
    }
    for (Recoding recoding : recodings) {
      double value = recoding.from() == null ? Double.NaN : recoding.from().value(records, at);
      lostValues |= !ExtraEncoding.put(recoding.to(), value, record);
    }
    if (to.isModern() && !from.isModern()) {
      to.setIntensity(record, 0, from.intensity(records, at));
      to.setReturn(record, 0, from.returnNumber(records, at), from.returns(records, at));
      to.setClassification(record, 0, from.classification(records, at));
      record[15] = (byte) ((records[at + 14] & 0xC0) | ((records[at + 15] >> 5) & 7));
      record[17] = records[at + 17];
      LittleEndian.put16(record, 18, (int) Math.round(records[at + 16] / ANGLE_STEP));
      LittleEndian.put16(record, 20, LittleEndian.u16(records, at + 18));
    }
  }
}
