package polder.flood.internal.input;

import java.util.List;

/**
 * A field on a grid, and what of its file could not be taken as it was.
 *
 * @param values for each cell; NaN where there is none
 * @param doubtful the share of the file's data on the grid that was out of range, or of an unknown
 *     class
 * @param unknown those classes, the most common first
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record Sampled(float[] values, double doubtful, List<String> unknown) {}
