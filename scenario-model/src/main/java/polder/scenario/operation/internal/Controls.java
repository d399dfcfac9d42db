package polder.scenario.operation.internal;

import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A form for one layer's operation, to which its settings add their controls. A label is the key of
 * a text. Each control reads from the values as they are by then, and gives the changed ones.
 */
public interface Controls {
  /** The ends and the step of a slider. A number beyond them can still be typed. */
  record Range(double least, double most, double step) {
    /** For a level, in metres. */
    static Range around(double level) {
      return new Range(Math.rint(level) - 4, Math.rint(level) + 4, 0.05);
    }
  }

  /** The scan's ground near the layer's first corner, in metres. */
  double groundLevel();

  void number(
      String label,
      Range range,
      ToDoubleFunction<Values> read,
      BiFunction<Values, Double, Values> edit);

  void check(String label, Predicate<Values> read, BiFunction<Values, Boolean, Values> edit);

  /** For a field of 0xAARRGGBB. */
  void colour(String field, boolean withOpacity);

  void fact(String label);
}
