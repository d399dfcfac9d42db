package polder.cloud;

/** A box along the axes, faces included. */
public record Box(Xyz min, Xyz max) {
  public Xyz size() {
    return max.minus(min);
  }

  public Xyz centre() {
    return min.plus(max).times(0.5);
  }

  public Box times(Xyz factors) {
    return new Box(min.times(factors), max.times(factors));
  }

  public Box union(Box other) {
    return new Box(
        Xyz.of(a -> Math.min(min.get(a), other.min.get(a))),
        Xyz.of(a -> Math.max(max.get(a), other.max.get(a))));
  }

  /** Whether the box meets a rectangle on the map, at any height. */
  public boolean overlaps(double west, double south, double east, double north) {
    return min.x() <= east && max.x() >= west && min.y() <= north && max.y() >= south;
  }

  /** One of the eight corners: bits 0, 1 and 2 pick the high side in x, y and z. */
  public Xyz corner(int index) {
    return Xyz.of(axis -> (((index >> axis) & 1) == 0 ? min : max).get(axis));
  }

  /** Zero for a point inside. */
  public double distanceTo(Xyz point) {
    return Xyz.of(a -> Math.max(0, Math.max(min.get(a) - point.get(a), point.get(a) - max.get(a))))
        .length();
  }
}
