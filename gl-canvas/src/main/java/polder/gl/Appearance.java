package polder.gl;

import org.jspecify.annotations.Nullable;
import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

/**
 * What the scan looks like, from wherever it is seen.
 *
 * @param shaded whether depth shades the points; if not, each shows its exact colour
 * @param background as 0xRRGGBB
 */
public record Appearance(
    LayerStack layers, Colouring colouring, boolean shaded, int background, @Nullable Water water) {
  public Appearance(LayerStack layers, Colouring colouring, boolean shaded, int background) {
    this(layers, colouring, shaded, background, null);
  }

  public Appearance withWater(@Nullable Water value) {
    return new Appearance(layers, colouring, shaded, background, value);
  }

  public static final int USUAL_BACKGROUND = 0x22303C;
}
