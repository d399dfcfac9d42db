package polder.cloud.cluster;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * How the points around a point lie. With λ1 ≥ λ2 ≥ λ3 the eigenvalues of their distribution
 * tensor, each is a share of the eigenvalues' sum, and together they make 1. Schiffner et al. (see
 * {@link Clustering}), section 2, describe the three measures without giving formulas, and section
 * 4 uses the radius of 2 m.
 */
public enum PointShape {
  /** λ1 − λ2: along a line, such as a cable or the edge of a roof. */
  LINEARITY,
  /** 2 (λ2 − λ3): in a plane. */
  PLANARITY,
  /** 3 λ3: throughout a volume, such as a crown. A point with no neighbours counts as this too. */
  SPHERICITY;

  /** In metres. */
  public static final double USUAL_RADIUS = 2;

  public static Optional<PointShape> named(String name) {
    return Arrays.stream(values())
        .filter(shape -> shape.label().equalsIgnoreCase(name))
        .findFirst();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  static char code(double linearity, double planarity) {
    return (char) ((Math.round(255 * linearity) << 8) | Math.round(255 * planarity));
  }

  float of(char code) {
    return switch (this) {
          case LINEARITY -> code >> 8;
          case PLANARITY -> code & 0xFF;
          case SPHERICITY -> Math.max(0, 255 - (code >> 8) - (code & 0xFF));
        }
        / 255f;
  }
}
