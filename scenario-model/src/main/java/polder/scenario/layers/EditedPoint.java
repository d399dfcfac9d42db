package polder.scenario.layers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A point on its way up through the layers. Reusable, and for one thread. */
public final class EditedPoint {
  public static final int GROUND = 2;
  public static final int WATER = 9;

  double x;
  double y;
  double z;
  int classification;
  boolean kept;

  /** A fill point that no layer has called for yet. */
  boolean dormant;

  /** Whether the point was laid down as new ground. */
  boolean made;

  /** Its own red, green and blue, from 0 to 255. */
  final double[] colour = new double[3];

  /** The tints laid over it, each multiplied by its alpha, and the share of its own colour left. */
  final double[] tint = new double[3];

  double untinted;

  /** The edited ground under it, once a layer has needed that; until then NaN. */
  double ground;

  /** How far the ground has moved. */
  double lift;

  /**
   * Starts on a point, in metres.
   *
   * @param fill whether it is a fill point, which is kept only where a layer makes ground
   */
  public EditedPoint start(double newX, double newY, double newZ, int code, int rgb, boolean fill) {
    x = newX;
    y = newY;
    z = newZ;
    classification = code;
    kept = true;
    dormant = fill;
    made = false;
    setColour(rgb);
    Arrays.fill(tint, 0);
    untinted = 1;
    ground = Double.NaN;
    lift = 0;
    return this;
  }

  static int channel(int rgb, int channel) {
    return (rgb >> (16 - 8 * channel)) & 0xFF;
  }

  void setColour(int rgb) {
    Arrays.setAll(colour, channel -> channel(rgb, channel));
  }

  void move(double up) {
    z += up;
    lift += up;
    ground += up;
  }

  void tint(int argb) {
    tint(channel -> channel(argb, channel), (argb >>> 24) / 255.0);
  }

  void tint(IntToDoubleFunction channels, double alpha) {
    Arrays.setAll(
        tint, channel -> tint[channel] * (1 - alpha) + channels.applyAsDouble(channel) * alpha);
    untinted *= 1 - alpha;
  }

  public boolean isKept() {
    return kept && !dormant;
  }

  public double z() {
    return z;
  }

  public int classification() {
    return classification;
  }

  /** Whether it is new ground, and no longer a point that was measured. */
  public boolean isMade() {
    return made;
  }

  public boolean isRecoloured() {
    return made || untinted < 1;
  }

  /** As 0xRRGGBB, with its tints. */
  public int rgb() {
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      rgb = (rgb << 8) | (int) Math.round(colour[channel] * untinted + tint[channel]);
    }
    return rgb;
  }
}
