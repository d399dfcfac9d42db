package polder.scenario;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What a layer does to the points within its shapes. Lengths and levels are in metres, colours
 * 0xAARRGGBB.
 */
public sealed interface Operation {
  /** The operations by name, as the command line and the files spell them in lower case. */
  enum Kind {
    COLOUR(1, 0x99D6249F, Trait.AREAS),
    TEXTURE(1, 0x108A6D3B, Trait.AREAS),
    EXCLUDE(1, 0x99222B33, Trait.AREAS, Trait.TAKES_AWAY),
    REMOVE(1, 0x669B59B6, Trait.AREAS, Trait.TAKES_AWAY, Trait.CHANGES_GROUND),
    DISPLACE(1, 0x66C98A2B, Trait.AREAS, Trait.CHANGES_GROUND),
    DYKE(1, 0x99F2A007, Trait.LINES, Trait.AREAS, Trait.CHANGES_GROUND, Trait.HAS_CREST),
    ROUTE(1, 0xE61F9E55, Trait.LINES),
    MARKER(1, 0xFFD7263D, Trait.POINTS),
    WALL(3, 0x996D4C41, Trait.LINES, Trait.CHANGES_GROUND, Trait.HAS_CREST),
    DITCH(3, 0x9900897B, Trait.LINES, Trait.AREAS, Trait.CHANGES_GROUND, Trait.CUTS_GROUND),
    CULVERT(3, 0xE65E35B1, Trait.LINES, Trait.CARRIES_WATER),
    PUMP(3, 0xE6E8590C, Trait.LINES, Trait.CARRIES_WATER);

    private enum Trait {
      POINTS,
      LINES,
      AREAS,
      TAKES_AWAY,
      CHANGES_GROUND,
      HAS_CREST,
      CUTS_GROUND,
      CARRIES_WATER
    }

    private final int formatVersion;
    private final int colour;

    @SuppressWarnings("ImmutableEnumChecker") // never changed
    private final Set<Trait> traits;

    Kind(int formatVersion, int colour, Trait... traits) {
      this.formatVersion = formatVersion;
      this.colour = colour;
      this.traits = EnumSet.copyOf(List.of(traits));
    }

    private boolean has(Trait trait) {
      return traits.contains(trait);
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the operation does anything with a shape of this kind. */
    public boolean accepts(Geometry geometry) {
      int dimension = geometry.getDimension();
      return dimension >= 0
          && has(dimension == 0 ? Trait.POINTS : dimension == 1 ? Trait.LINES : Trait.AREAS);
    }
  }

  Kind kind();

  /** The image that it reads, if any. */
  default @Nullable Picture picture() {
    return null;
  }

  /** The same with another image, if it is one that can have an image. */
  default Operation withPicture(Picture other) {
    return this;
  }

  /** How strongly its image colours the points. Empty unless it has an image of colours. */
  default OptionalDouble imageOpacity() {
    return OptionalDouble.empty();
  }

  /** The colour of its shapes on a map: its own, or one that stands for its kind. */
  default int shownColour() {
    return kind().colour;
  }

  /** The first version of the project format that can hold it. */
  default int formatVersion() {
    return kind().formatVersion;
  }

  default boolean takesAway() {
    return kind().has(Kind.Trait.TAKES_AWAY);
  }

  default boolean changesGround() {
    return kind().has(Kind.Trait.CHANGES_GROUND);
  }

  /** Whether it holds water back along its lines and outlines, however narrow it is. */
  default boolean hasCrest() {
    return kind().has(Kind.Trait.HAS_CREST);
  }

  /** Whether it lowers the ground along its lines, so that water passes however narrow it is. */
  default boolean cutsGround() {
    return kind().has(Kind.Trait.CUTS_GROUND);
  }

  /** Whether it takes water from the first point of each line to the last. */
  default boolean carriesWater() {
    return kind().has(Kind.Trait.CARRIES_WATER);
  }

  private static void checkLevel(String what, @Nullable Double level) {
    if (level != null) {
      check(what, level, -10_000, 10_000);
    }
  }

  private static void check(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "the " + what + " is " + value + ", and must lie between " + least + " and " + most);
    }
  }

  /** Tints the points, by the colour's alpha. */
  record Colour(int argb) implements Operation {
    public static final Colour DEFAULT = new Colour(Kind.COLOUR.colour);

    @Override
    public Kind kind() {
      return Kind.COLOUR;
    }

    @Override
    public int shownColour() {
      return argb;
    }
  }

  /** Colours the points from an image, such as an old map. */
  record Texture(Picture picture, double opacity) implements Operation {
    public Texture {
      check("opacity", opacity, 0, 1);
    }

    @Override
    public Kind kind() {
      return Kind.TEXTURE;
    }

    @Override
    public Operation withPicture(Picture other) {
      return new Texture(other, opacity);
    }

    @Override
    public OptionalDouble imageOpacity() {
      return OptionalDouble.of(opacity);
    }
  }

  /** Discards the points. The ground model stays as it is. */
  record Exclude() implements Operation {
    @Override
    public Kind kind() {
      return Kind.EXCLUDE;
    }
  }

  /**
   * Takes a structure away and closes the ground at the level of its surroundings.
   *
   * @param eaves how far outside the shape the structure's own points go too
   */
  record Remove(double eaves) implements Operation {
    public static final Remove DEFAULT = new Remove(1);

    public Remove {
      check("width of the eaves", eaves, 0, 20);
    }

    @Override
    public Kind kind() {
      return Kind.REMOVE;
    }
  }

  /**
   * Moves the ground up or down, with all that stands on it.
   *
   * @param amount the distance, or the new level if {@code toLevel}; with an image, the factor on
   *     its values
   * @param picture a displacement map: metres in a floating-point image, or 0 to 1 from black to
   *     white
   */
  record Displace(double amount, boolean toLevel, @Nullable Picture picture) implements Operation {
    public Displace {
      check("displacement", amount, -10_000, 10_000);
    }

    @Override
    public Kind kind() {
      return Kind.DISPLACE;
    }

    @Override
    public Operation withPicture(Picture other) {
      return new Displace(amount, toLevel, other);
    }
  }

  /**
   * An embankment: a flat crest between two equal slopes. A polygon is all crest.
   *
   * @param crest the crest's level, or its height above the ground under the line if {@code raise}
   * @param slope horizontal run for each metre of fall, so 3 means 1:3
   */
  record Dyke(double crest, boolean raise, double crestWidth, double slope) implements Operation {
    public static final double USUAL_WIDTH = 3;
    public static final double USUAL_SLOPE = 3;

    public Dyke {
      check("crest", crest, raise ? 0 : -10_000, 10_000);
      check("crest width", crestWidth, 0, 500);
      check("slope", slope, 0, 50);
    }

    @Override
    public Kind kind() {
      return Kind.DYKE;
    }
  }

  /** A band along a line, with arrows in its direction. */
  record Route(int argb, double width) implements Operation {
    public static final Route DEFAULT = new Route(Kind.ROUTE.colour, 8);

    public Route {
      check("route width", width, 0.1, 1000);
    }

    @Override
    public Kind kind() {
      return Kind.ROUTE;
    }

    @Override
    public int shownColour() {
      return argb;
    }
  }

  /** Named pins, which leave the points as they are. */
  record Marker(int argb) implements Operation {
    public static final Marker DEFAULT = new Marker(Kind.MARKER.colour);

    @Override
    public Kind kind() {
      return Kind.MARKER;
    }

    @Override
    public int shownColour() {
      return argb;
    }
  }

  /**
   * A wall or a line of sandbags, with vertical sides.
   *
   * @param crest the level of its top, or its height above the ground under the line if {@code
   *     raise}
   */
  record Wall(double crest, boolean raise, double width) implements Operation {
    public static final Wall DEFAULT = new Wall(0.5, true, 1);

    public Wall {
      check(raise ? "height" : "crest", crest, raise ? 0 : -10_000, 10_000);
      check("width", width, 0.1, 500);
    }

    @Override
    public Kind kind() {
      return Kind.WALL;
    }
  }

  /**
   * A ditch: a flat bed between two equal slopes. A polygon is all bed, and so a storage basin. It
   * never raises the ground.
   *
   * @param bed the level of the bed, or its depth under the ground along the line if {@code
   *     belowGround}
   * @param slope horizontal run for each metre of rise
   */
  record Ditch(double bed, boolean belowGround, double bottomWidth, double slope)
      implements Operation {
    public static final Ditch DEFAULT = new Ditch(1, true, 2, 1.5);

    public Ditch {
      check(belowGround ? "depth" : "invert", bed, belowGround ? 0 : -10_000, 10_000);
      check("bottom width", bottomWidth, 0, 500);
      check("slope", slope, 0, 50);
    }

    @Override
    public Kind kind() {
      return Kind.DITCH;
    }
  }

  /**
   * A pipe or a box between the two ends of a line. The ground stays as it is.
   *
   * @param width inside; the diameter of a round one, whose height is made the same
   * @param invert the level of its floor, or null for the ground at its ends
   * @param flap whether water passes only from the first point to the last
   * @param manning the roughness of its walls, in s/m^(1/3)
   */
  record Culvert(
      double width,
      double height,
      boolean round,
      @Nullable Double invert,
      boolean flap,
      double manning)
      implements Operation {
    /** A box of concrete. */
    public static final Culvert DEFAULT = new Culvert(1, 1, false, null, false, 0.0145);

    public Culvert {
      height = round ? width : height;
      check("width", width, 0.01, 100);
      check("height", height, 0.01, 100);
      checkLevel("invert", invert);
      check("roughness", manning, 0, 1);
    }

    /** That of the whole opening, in m². */
    public double area() {
      return (round ? Math.PI / 4 : 1) * width * height;
    }

    /** That of the whole opening. */
    public double perimeter() {
      return round ? Math.PI * width : 2 * (width + height);
    }

    @Override
    public Kind kind() {
      return Kind.CULVERT;
    }
  }

  /**
   * Lifts water from the first point of a line to the last. The ground stays as it is.
   *
   * @param capacity in m³/s
   * @param startLevel the level at the intake at which it starts, or null to run whenever it has
   *     water
   * @param stopLevel the level at which it stops again, which is no higher; null only with the
   *     other
   */
  record Pump(double capacity, @Nullable Double startLevel, @Nullable Double stopLevel)
      implements Operation {
    public static final Pump DEFAULT = new Pump(1, null, null);

    public Pump {
      check("capacity", capacity, 0, 10_000);
      checkLevel("start level", startLevel);
      checkLevel("stop level", stopLevel);
      if (startLevel == null ? stopLevel != null : stopLevel == null || stopLevel > startLevel) {
        throw new IllegalArgumentException(
            "a pump has no levels, or a start level and a stop level that is no higher");
      }
    }

    @Override
    public Kind kind() {
      return Kind.PUMP;
    }
  }
}
