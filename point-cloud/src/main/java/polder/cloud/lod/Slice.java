package polder.cloud.lod;

import polder.cloud.Xyz;

/**
 * An upright slab of the cloud along a line on the map, in metres. It is seen from the side on
 * which {@code from} is to the left.
 *
 * @param from with {@code to}, the ends of its middle line; their heights do not count
 */
public record Slice(Xyz from, Xyz to, double thickness) {
  public Slice {
    from = new Xyz(from.x(), from.y(), 0);
    to = new Xyz(to.x(), to.y(), 0);
    if (!(thickness > 0 && to.minus(from).length() > 0)) {
      throw new IllegalArgumentException(
          "a slice needs two different ends and a thickness above 0");
    }
  }

  public double length() {
    return to.minus(from).length();
  }

  /** The direction in which it is seen. */
  public Xyz across() {
    return new Xyz(from.y() - to.y(), to.x() - from.x(), 0).times(1 / length());
  }

  /** Pushed away from the viewer by some metres. */
  public Slice moved(double metres) {
    return new Slice(from.plus(across().times(metres)), to.plus(across().times(metres)), thickness);
  }

  /**
   * From the side and without perspective, so that its length and the heights from low to high fill
   * the picture.
   */
  public View view(double low, double high, int width, int height) {
    double focal = width / length();
    return new View(
        from.plus(to)
            .times(0.5)
            .minus(across().times(thickness / 2))
            .plus(new Xyz(0, 0, (low + high) / 2)),
        to.minus(from).times(1 / length()),
        new Xyz(0, 0, 1),
        across(),
        focal,
        focal,
        width / 2.0,
        height / 2.0,
        false,
        width,
        height,
        height / (high - low) / focal,
        thickness);
  }
}
