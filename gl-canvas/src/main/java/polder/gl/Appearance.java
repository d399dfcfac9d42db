package polder.gl;

import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

/**
 * What the scan looks like, from wherever it is seen.
 *
 * @param shaded whether depth shades the points; if not, each shows its exact colour
 * @param background as 0xRRGGBB
 */
public record Appearance(LayerStack layers, Colouring colouring, boolean shaded, int background) {
  public static final int USUAL_BACKGROUND = 0x22303C;
}
