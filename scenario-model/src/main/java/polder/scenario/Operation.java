package polder.scenario;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What a layer does to the points within its shapes. Lengths and levels are in metres, colours
 * 0xAARRGGBB.
 */
public sealed interface Operation {
  /** The operations by name, as the command line and the files spell them in lower case. */
  enum Kind {
    COLOUR,
    TEXTURE,
    EXCLUDE,
    REMOVE,
    DISPLACE,
    DYKE,
    ROUTE,
    MARKER;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the operation does anything with a shape of this kind. */
    public boolean accepts(Geometry geometry) {
      return switch (this) {
        case MARKER -> geometry.getDimension() == 0;
        case ROUTE -> geometry.getDimension() == 1;
        case DYKE -> geometry.getDimension() > 0;
        default -> geometry.getDimension() == 2;
      };
    }
  }

  Kind kind();

  /** The image that it reads, if any. */
  default @Nullable Picture picture() {
    return null;
  }

  /** The same with another image, if it is one that can have an image. */
  default Operation withPicture(Picture other) {
    if (this instanceof Texture texture) {
      return new Texture(other, texture.opacity());
    }
    return this instanceof Displace displace
        ? new Displace(displace.amount(), displace.toLevel(), other)
        : this;
  }

  /** The colour of its shapes on a map: its own, or one that stands for its kind. */
  default int shownColour() {
    if (this instanceof Colour colour) {
      return colour.argb();
    }
    if (this instanceof Route route) {
      return route.argb();
    }
    if (this instanceof Marker marker) {
      return marker.argb();
    }
    return switch (kind()) {
      case EXCLUDE -> 0x99222B33;
      case REMOVE -> 0x669B59B6;
      case DISPLACE -> 0x66C98A2B;
      case DYKE -> 0x99F2A007;
      default -> 0x108A6D3B;
    };
  }

  default boolean takesAway() {
    return kind() == Kind.EXCLUDE || kind() == Kind.REMOVE;
  }

  default boolean changesGround() {
    return kind() == Kind.REMOVE || kind() == Kind.DISPLACE || kind() == Kind.DYKE;
  }

  private static void check(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "the " + what + " is " + value + ", and must lie between " + least + " and " + most);
    }
  }

  /** Tints the points, by the colour's alpha. */
  record Colour(int argb) implements Operation {
    public static final Colour DEFAULT = new Colour(0x99D6249F);

    @Override
    public Kind kind() {
      return Kind.COLOUR;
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
    public static final Route DEFAULT = new Route(0xE61F9E55, 8);

    public Route {
      check("route width", width, 0.1, 1000);
    }

    @Override
    public Kind kind() {
      return Kind.ROUTE;
    }
  }

  /** Named pins, which leave the points as they are. */
  record Marker(int argb) implements Operation {
    public static final Marker DEFAULT = new Marker(0xFFD7263D);

    @Override
    public Kind kind() {
      return Kind.MARKER;
    }
  }
}
