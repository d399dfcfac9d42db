package polder.cloud.index.internal.storage;

/** The layout of a point in an index, in 32-bit words: x, y, z, colour and details. */
public final class PointRecord {
  public static final int WORDS = 5;

  /** The word with red, green, blue and the class, from the lowest byte up. */
  public static final int COLOUR = 3;

  /** The word with the intensity, the returns and, in its highest byte, the spacing code. */
  public static final int DETAILS = 4;

  /**
   * How tiles are read, which can change while the layout of the files stays. Revision 0 took
   * withheld points for real ones, and missed some units of height.
   */
  public static final int REVISION = 1;

  private PointRecord() {}

  /** 128 + 8 log₂(metres), from 1 to 255: eight codes to each doubling of the spacing. */
  public static int spacingCode(double metres) {
    return (int) Math.max(1, Math.min(255, 128 + Math.rint(8 * Math.log(metres) / Math.log(2))));
  }
}
