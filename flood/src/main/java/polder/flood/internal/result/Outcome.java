package polder.flood.internal.result;

import java.util.List;
import java.util.Map;

/**
 * All that a run of flowing water leaves, up to some time. Its depths are those of the solver's
 * cells, over their lowest ground.
 *
 * @param owners for each pixel, the cell whose level it shows, or -1; never changed
 * @param rims for the pixels in deep hollows, the level from which their cell's water reaches them
 */
@SuppressWarnings("ArrayRecordComponent") // far too large to copy, and never compared
public record Outcome(
    int[] owners,
    Map<Integer, Float> rims,
    CellRecord record,
    List<Frame> frames,
    Account account) {}
