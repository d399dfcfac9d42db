package polder.cloud;

import java.util.function.IntToDoubleFunction;

/** Three numbers, one for each axis: east, north and up. */
public record Xyz(double x, double y, double z) {
  public static final Xyz ZERO = new Xyz(0, 0, 0);
  public static final Xyz ONE = new Xyz(1, 1, 1);

  public static Xyz of(IntToDoubleFunction perAxis) {
    return new Xyz(perAxis.applyAsDouble(0), perAxis.applyAsDouble(1), perAxis.applyAsDouble(2));
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Xyz plus(Xyz other) {
    return new Xyz(x + other.x, y + other.y, z + other.z);
  }

  public Xyz minus(Xyz other) {
    return new Xyz(x - other.x, y - other.y, z - other.z);
  }

  public Xyz times(double factor) {
    return new Xyz(x * factor, y * factor, z * factor);
  }

  public Xyz times(Xyz factors) {
    return new Xyz(x * factors.x, y * factors.y, z * factors.z);
  }

  public Xyz over(Xyz divisors) {
    return new Xyz(x / divisors.x, y / divisors.y, z / divisors.z);
  }

  public double dot(Xyz other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }
}
