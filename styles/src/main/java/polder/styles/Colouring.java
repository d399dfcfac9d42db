package polder.styles;

import java.util.Set;

/**
 * How points get their colour, before any layer tints them.
 *
 * @param low with high, the values at the ends of the ramp; heights are in metres
 */
public record Colouring(Mode mode, double low, double high) {
  /** What the colour shows. */
  public enum Mode {
    RGB,
    HEIGHT,
    CLASS,
    INTENSITY
  }

  public Colouring {
    high = Math.max(high, low + 0.01);
  }

  /** True colour if there is any; else classes if buildings were told apart; else height. */
  public static Mode usualMode(boolean coloured, Set<Integer> classes) {
    return coloured ? Mode.RGB : classes.contains(6) ? Mode.CLASS : Mode.HEIGHT;
  }

  public Ramp ramp() {
    return switch (mode) {
      case CLASS -> Ramp.CLASSES;
      case INTENSITY -> Ramp.INTENSITY;
      default -> Ramp.HEIGHT;
    };
  }

  /**
   * The power that bends the ramp. In flat land the lowest metres matter most, so they get more of
   * it.
   */
  public double bend() {
    return mode == Mode.HEIGHT ? 0.6 : 1;
  }

  /** The value at a share of the way along the ramp. */
  public double valueAt(double share) {
    return low + (high - low) * Math.pow(share, 1 / bend());
  }

  /** A point's colour, as 0xRRGGBB. */
  public int colour(int rgb, double height, int classification, int intensity) {
    return switch (mode) {
      case RGB -> rgb;
      case CLASS -> ramp().colour(classification);
      case HEIGHT, INTENSITY -> {
        double share =
            Math.max(
                0, Math.min(1, ((mode == Mode.HEIGHT ? height : intensity) - low) / (high - low)));
        yield ramp().colour((int) Math.round(Math.pow(share, bend()) * (Ramp.STEPS - 1)));
      }
    };
  }
}
