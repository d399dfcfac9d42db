package polder.gl;

import org.jspecify.annotations.Nullable;
import polder.cloud.index.NodeColours;
import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

/**
 * What the scan looks like, from wherever it is seen.
 *
 * @param shaded whether depth shades the points; if not, and with a bare look, each shows its exact
 *     colour
 * @param background as 0xRRGGBB
 * @param dye takes the place of the colouring
 * @param reduction is drawn in place of the index's points
 */
public record Appearance(
    LayerStack layers,
    Colouring colouring,
    boolean shaded,
    int background,
    @Nullable Water water,
    Look look,
    @Nullable NodeColours dye,
    @Nullable Reduction reduction) {
  public static final int USUAL_BACKGROUND = 0x22303C;

  public Appearance(
      LayerStack layers,
      Colouring colouring,
      boolean shaded,
      int background,
      @Nullable Water water) {
    this(layers, colouring, shaded, background, water, Look.BARE, null, null);
  }

  public Appearance(LayerStack layers, Colouring colouring, boolean shaded, int background) {
    this(layers, colouring, shaded, background, null);
  }

  public Appearance withLayers(LayerStack value) {
    return new Appearance(value, colouring, shaded, background, water, look, dye, reduction);
  }

  public Appearance withWater(@Nullable Water value) {
    return new Appearance(layers, colouring, shaded, background, value, look, dye, reduction);
  }

  public Appearance withLook(Look value) {
    return new Appearance(layers, colouring, shaded, background, water, value, dye, reduction);
  }

  public Appearance withPoints(@Nullable NodeColours newDye, @Nullable Reduction newReduction) {
    return new Appearance(layers, colouring, shaded, background, water, look, newDye, newReduction);
  }
}
