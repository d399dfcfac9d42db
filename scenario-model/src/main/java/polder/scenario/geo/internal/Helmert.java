package polder.scenario.geo.internal;

import org.locationtech.jts.math.Vector3D;

/**
 * A datum shift between geocentric points, in the position vector convention (EPSG method 9606):
 * {@code translation + (1 + scale) (point + rotation × point)}.
 *
 * @param translation in metres
 * @param rotation about each axis, in radians
 * @param scale its difference from 1
 */
record Helmert(Vector3D translation, Vector3D rotation, double scale) {
  static final Helmert NONE = new Helmert(new Vector3D(0, 0, 0), new Vector3D(0, 0, 0), 0);

  boolean isNone() {
    return scale == 0 && translation.length() == 0 && rotation.length() == 0;
  }

  Vector3D apply(Vector3D point) {
    double x = point.getX();
    double y = point.getY();
    double z = point.getZ();
    return new Vector3D(
            (1 + scale) * (x + rotation.getY() * z - rotation.getZ() * y),
            (1 + scale) * (y + rotation.getZ() * x - rotation.getX() * z),
            (1 + scale) * (z + rotation.getX() * y - rotation.getY() * x))
        .add(translation);
  }

  /** The same, but turning and scaling about a point, as Molodensky-Badekas (method 9636) does. */
  Helmert about(Vector3D pivot) {
    return new Helmert(
        translation.add(translation).add(pivot).subtract(apply(pivot)), rotation, scale);
  }

  /** The way back, to within the square of the rotation. */
  Helmert inverse() {
    var turn = new Helmert(NONE.translation, rotation.divide(-1), 1 / (1 + scale) - 1);
    return new Helmert(turn.apply(translation).divide(-1), turn.rotation, turn.scale);
  }
}
