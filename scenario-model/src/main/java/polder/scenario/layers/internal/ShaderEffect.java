package polder.scenario.layers.internal;

/**
 * A layer's effect as the shader "layers.glsl" takes it.
 *
 * @param first with second, the numbers that the routine names
 */
public record ShaderEffect(Routine routine, double first, double second, int argb) {
  /** The shader has a constant of each name, whose value is the ordinal. */
  public enum Routine {
    COLOUR,
    EXCLUDE,
    /** The opacity. */
    TEXTURE,
    /** The amount, and 1 if that is a level. */
    DISPLACE,
    /** The width of the eaves. */
    REMOVE,
    /** The width. */
    BAND,
    /** The width of the crest, and the slope. */
    DYKE
  }
}
