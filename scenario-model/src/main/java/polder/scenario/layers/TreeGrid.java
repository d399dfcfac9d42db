package polder.scenario.layers;

import org.locationtech.jts.geom.Envelope;

/**
 * The whole-number coordinates of one quadtree, 0 to 2^30 on both axes. They are the scan's lattice
 * times a power of two, so a shader gets from a point to the grid exactly, at any northing.
 *
 * @param firstStepX with firstStepY, the lattice position of the grid's corner
 * @param shift grid units are lattice steps times 2 to this power, which is usually negative
 * @param west with south, the grid's corner in metres
 * @param unitX with unitY, metres in a grid unit
 */
public record TreeGrid(
    long firstStepX,
    long firstStepY,
    int shift,
    double west,
    double south,
    double unitX,
    double unitY) {
  public static final int BITS = 30;
  static final int SIZE = 1 << BITS;

  static TreeGrid around(Envelope envelope, Site site) {
    long x = (long) Math.floor((envelope.getMinX() - site.originX()) / site.stepX()) - 1;
    long y = (long) Math.floor((envelope.getMinY() - site.originY()) / site.stepY()) - 1;
    double steps =
        4 + Math.max(envelope.getWidth() / site.stepX(), envelope.getHeight() / site.stepY());
    int shift = Math.getExponent(steps) + 1 - BITS;
    return new TreeGrid(
        x,
        y,
        shift,
        site.originX() + x * site.stepX(),
        site.originY() + y * site.stepY(),
        Math.scalb(site.stepX(), shift),
        Math.scalb(site.stepY(), shift));
  }

  /** Lattice steps along a side. */
  public long steps() {
    return 1L << (BITS + shift);
  }

  double column(double x) {
    return (x - west) / unitX;
  }

  double row(double y) {
    return (y - south) / unitY;
  }
}
