package polder.cloud.index.internal.storage;

import org.jspecify.annotations.Nullable;
import polder.cloud.Lattice;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;
import polder.cloud.las.ExtraAttribute;
import polder.cloud.las.LasSchema;
import polder.cloud.las.internal.TileHeights;

/** Reads the records of one file as an index keeps them. */
public final class PointConverter {
  /**
   * The class that withheld points get. LAS 1.4 leaves them out of all processing, as it does
   * noise.
   */
  private static final int LOW_NOISE = 7;

  public final PointFormat format;

  private final @Nullable ExtraAttribute[] extras;

  /** Whole numbers, but for a file whose lattice does not line up with the index's. */
  private final Xyz scale;

  private final Xyz shift;
  private final boolean aligned;
  private final long shiftX;
  private final long shiftY;
  private final long shiftZ;
  private final int colourAt;

  /**
   * How the two generations of formats differ: the bits of a return's number, and the place and
   * bits of the class.
   */
  private final int returnBits;

  private final int classAt;
  private final int classMask;

  /** The flag, in the top byte of the four that start with the intensity. */
  private final int withheldBit;

  public PointConverter(IndexLayout layout, LasSchema schema) {
    format = schema.format();
    Lattice own = TileHeights.latticeOf(schema.lattice(), schema.crs(), layout.metresPerUnit().z());
    scale = own.unit().over(layout.lattice().unit());
    shift = own.origin().minus(layout.lattice().origin()).over(layout.lattice().unit());
    aligned = scale.equals(Xyz.ONE);
    shiftX = Math.round(shift.x());
    shiftY = Math.round(shift.y());
    shiftZ = Math.round(shift.z());
    colourAt = format.colourAt();
    returnBits = format.isModern() ? 4 : 3;
    classAt = format.isModern() ? 16 : 15;
    classMask = format.isModern() ? 0xFF : 31;
    withheldBit = withheldFlag(format) << 24;
    extras =
        layout.extras().stream()
            .map(
                name ->
                    schema.extras().stream()
                        .filter(extra -> extra.name().equals(name))
                        .findFirst()
                        .orElse(null))
            .toArray(ExtraAttribute[]::new);
  }

  /** The mask of the withheld flag in byte 15 of a record. */
  public static int withheldFlag(PointFormat format) {
    return format.isModern() ? 4 : 128;
  }

  public long x(byte[] records, int at) {
    return aligned ? format.steps(records, at, 0) + shiftX : rescaled(records, at, 0);
  }

  public long y(byte[] records, int at) {
    return aligned ? format.steps(records, at, 1) + shiftY : rescaled(records, at, 1);
  }

  public long z(byte[] records, int at) {
    return aligned ? format.steps(records, at, 2) + shiftZ : rescaled(records, at, 2);
  }

  private long rescaled(byte[] records, int at, int axis) {
    return (long) Math.rint(format.steps(records, at, axis) * scale.get(axis) + shift.get(axis));
  }

  /**
   * Writes all but the position and the spacing of the {@link PointRecord} that starts at {@code
   * word}, and its extras after it.
   *
   * @param narrow whether the colours are 8-bit
   */
  public void fill(byte[] records, int at, boolean narrow, int[] words, int word) {
    // Not through the format's own methods, as this is the hottest loop of indexing.
    int red = at + colourAt + (narrow ? 0 : 1);
    int rgb =
        colourAt == 0
            ? 0
            : (records[red] & 0xFF)
                | ((records[red + 2] & 0xFF) << 8)
                | ((records[red + 4] & 0xFF) << 16);
    int details = LittleEndian.i32(records, at + 12);
    int mask = ((1 << returnBits) - 1) << 16;
    int code = (details & withheldBit) == 0 ? records[at + classAt] & classMask : LOW_NOISE;
    words[word + PointRecord.COLOUR] = rgb | (code << 24);
    words[word + PointRecord.DETAILS] =
        (details & (0xFFFF | mask)) | (((details >> returnBits) & mask) << 4);
    for (int i = 0; i < extras.length; i++) {
      ExtraAttribute extra = extras[i];
      words[word + PointRecord.WORDS + i] =
          Float.floatToRawIntBits(extra == null ? Float.NaN : (float) extra.value(records, at));
    }
  }
}
