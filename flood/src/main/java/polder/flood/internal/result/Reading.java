package polder.flood.internal.result;

import java.util.List;

/**
 * What a gauge saw.
 *
 * @param values at a point the level in metres, which is that of the ground while it is dry; across
 *     a line the discharge in m³/s
 * @param ground at a point; NaN for a line. Outside the survey it is NaN too, and there are no
 *     values.
 * @param peak the highest level, or the discharge that was furthest from zero
 * @param arrival of the first centimetre at a point, in seconds; NaN if it stayed dry
 */
public record Reading(
    String name,
    List<Double> seconds,
    List<Double> values,
    double ground,
    double peak,
    double arrival) {
  public double maxDepth() {
    return Math.max(0, peak - ground);
  }
}
