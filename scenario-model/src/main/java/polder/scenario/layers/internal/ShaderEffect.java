package polder.scenario.layers.internal;

/**
 * A layer's effect as the shader "layers.glsl" takes it.
 *
 * @param first with second, the numbers that the routine names
 */
public record ShaderEffect(Routine routine, double first, double second, int argb) {
  /** The shader has a constant of each name, with the same code. */
  public enum Routine {
    COLOUR(0),
    EXCLUDE(1),
    /** The opacity. */
    TEXTURE(2),
    /** The amount, and 1 if that is a level. */
    DISPLACE(3),
    /** The width of the eaves. */
    REMOVE(4),
    /** The width. */
    BAND(5),
    /** The width of the crest, and the slope. */
    DYKE(6),
    /** The width, and zero for the slope. */
    WALL(7),
    /** The width of the bed, and the slope. The corners hold minus the level of the bed. */
    DITCH(8);

    public final int code;

    Routine(int code) {
      this.code = code;
    }
  }
}
