package polder.map;

import java.util.Locale;

/**
 * What the mouse does: select, draw a shape for one of the operations, cut a hole, measure, or
 * point out a place.
 */
public enum Mode {
  SELECT,
  COLOUR,
  EXCLUDE,
  REMOVE,
  DISPLACE,
  DYKE,
  ROUTE,
  MARKER,
  HOLE,
  MEASURE,
  PICK,

  /** Draws a shape for an operation without a mode of its own: see {@link Editor#draw}. */
  DRAW;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
