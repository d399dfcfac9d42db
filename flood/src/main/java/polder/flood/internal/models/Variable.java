package polder.flood.internal.models;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An array of numbers with attributes. A row is all that shares an index of its first axis. */
abstract class Variable {
  /** NetCDF's own fill values for what was never written, as shorts, ints and floats. */
  private static final double UNWRITTEN_SHORT = -32767;

  private static final double UNWRITTEN_INT = -2147483647;
  private static final double HUGE = 1e30;

  final String name;
  final int[] shape;

  Variable(String name, int[] shape) {
    this.name = name;
    this.shape = shape;
  }

  /** A string, an array of doubles, or null. */
  abstract @Nullable Object attribute(String key);

  /** Some rows as they are stored. */
  abstract double[] stored(int first, int count) throws IOException;

  final String text(String key) {
    return attribute(key) instanceof String text ? text.replace("\0", "").strip() : "";
  }

  final double[] numbers(String key) {
    return attribute(key) instanceof double[] numbers ? numbers : new double[0];
  }

  final double number(String key, double otherwise) {
    double[] numbers = numbers(key);
    return numbers.length > 0 ? numbers[0] : otherwise;
  }

  final int rows() {
    return shape.length == 0 ? 1 : shape[0];
  }

  final long rowSize() {
    return Arrays.stream(shape).skip(1).asLongStream().reduce(1, Math::multiplyExact);
  }

  final long size() {
    return Math.multiplyExact(rowSize(), rows());
  }

  final double[] all() throws IOException {
    return read(0, rows());
  }

  /** Some rows, unpacked by their scale and offset, with NaN for fill values. */
  final double[] read(int first, int count) throws IOException {
    if (first + count > rows()) {
      throw UnusableResults.damaged("\"" + name + "\" has too few rows");
    }
    checkRoom((double) rowSize() * count);
    double[] values = count == 0 ? new double[0] : stored(first, count);
    double fill = number("_FillValue", Double.NaN);
    double missing = number("missing_value", Double.NaN);
    double scale = number("scale_factor", 1);
    double offset = number("add_offset", 0);
    double unwritten = scale != 1 && Double.isNaN(fill) ? UNWRITTEN_SHORT : UNWRITTEN_INT;
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      values[i] =
          value == fill || value == missing || value == unwritten || Math.abs(value) > HUGE
              ? Double.NaN
              : value * scale + offset;
    }
    return values;
  }

  /** Refuses to hold more values at once than fit in an eighth of the heap. */
  final void checkRoom(double values) throws UnusableResults {
    if (values > Math.min(1 << 27, Runtime.getRuntime().maxMemory() / 8.0 / Double.BYTES)) {
      throw UnusableResults.tooLarge(
          String.format(
              Locale.ROOT,
              "has %,.0f values in one piece of \"%s\", too many to hold",
              values,
              name));
    }
  }
}
