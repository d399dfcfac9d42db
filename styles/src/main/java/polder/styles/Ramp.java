package polder.styles;

import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Colours in 256 steps, as 0xRRGGBB. */
public final class Ramp {
  public static final int STEPS = 256;
  private static final Properties COLOURS = StyleSheets.properties("colours");
  public static final Ramp HEIGHT = blended("ramp.height");
  public static final Ramp INTENSITY = blended("ramp.intensity");
  public static final Ramp ATTRIBUTE = blended("ramp.attribute");

  /** For things that differ in kind and not in amount. */
  public static final List<Integer> CATEGORIES =
      Arrays.stream(COLOURS.getProperty("categories").split(" "))
          .map(hex -> Integer.parseInt(hex, 16))
          .toList();

  /** For a point that has no value. */
  public static final int UNASSIGNED = 0xD4D4D4;

  /** Water, up to {@link #DEEPEST} metres, by the square root of its depth. */
  public static final Ramp DEPTH = blended("ramp.depth");

  public static final double DEEPEST = 5;
  public static final Ramp SPEED = blended("ramp.speed");
  public static final Ramp ARRIVAL = blended("ramp.arrival");

  /** From much drier, through no change in the middle, to much wetter. */
  public static final Ramp CHANGE = blended("ramp.change");

  /** A colour for each point class. */
  public static final Ramp CLASSES = classes();

  private final int[] colours;

  private Ramp(IntUnaryOperator colourOfStep) {
    colours = IntStream.range(0, STEPS).map(colourOfStep).toArray();
  }

  private static Ramp blended(String key) {
    int[] stops =
        Arrays.stream(COLOURS.getProperty(key).split(" "))
            .mapToInt(hex -> Integer.parseInt(hex, 16))
            .toArray();
    return new Ramp(
        step -> {
          double place = step * (stops.length - 1.0) / (STEPS - 1);
          int below = Math.min(stops.length - 2, (int) place);
          return mix(stops[below], stops[below + 1], place - below);
        });
  }

  private static Ramp classes() {
    Ramp others = blended("ramp.otherClasses");
    return new Ramp(
        code -> {
          String hex = COLOURS.getProperty("class." + code);
          return hex == null ? others.colour(code * 97 % STEPS) : Integer.parseInt(hex, 16);
        });
  }

  /** A share of the way from one colour to another. */
  public static int mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          (int) Math.round(((from >> shift) & 0xFF) * (1 - share) + ((to >> shift) & 0xFF) * share)
              << shift;
    }
    return mixed;
  }

  /** The colour at a share of the way along, which is held between 0 and 1. */
  public int at(double share) {
    return colours[(int) Math.round(Math.max(0, Math.min(1, share)) * (STEPS - 1))];
  }

  public int colour(int step) {
    return colours[step];
  }
}
