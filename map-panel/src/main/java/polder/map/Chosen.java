package polder.map;

import polder.scenario.Layer;

/**
 * What is selected.
 *
 * @param layer a layer's id, or empty
 * @param shape the number of one of its shapes, or -1
 */
public record Chosen(String layer, int shape) {
  public static final Chosen NOTHING = new Chosen("", -1);

  /** A layer, and with it its shape if it has just one. */
  public static Chosen of(Layer layer) {
    return new Chosen(layer.id(), layer.shapes().size() == 1 ? 0 : -1);
  }
}
