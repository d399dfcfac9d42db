package polder.flood.curve.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.scenario.Curve;

/**
 * A curve, and how it was understood.
 *
 * @param series its station or column, where the file names one; or empty
 * @param unit the symbol of the values' unit in the file
 * @param timeUnit likewise, or empty for dates and clock times
 * @param start the date or clock time of the first value, or empty
 * @param datum what the file says that levels are above, or empty
 * @param shift the file's own time, in seconds, that became 0
 * @param delay the seconds before the first value
 * @param rows the number of values that were used
 * @param gaps the times on the curve, in seconds, of the rows that were skipped
 * @param footer the number of lines of text below the rows
 * @param rain null for a level or a discharge
 */
public record Reading(
    Curve curve,
    String series,
    String unit,
    String timeUnit,
    String start,
    String datum,
    double shift,
    double delay,
    int rows,
    List<Double> gaps,
    int footer,
    Rain.@Nullable Taken rain) {}
