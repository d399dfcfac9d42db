package polder.flood.internal.result;

import java.util.List;

/**
 * The figures of a run of flowing water that are not maps.
 *
 * @param breaches one for each breach at a point that has a dyke, and for each place where a dyke
 *     failed as it was overtopped, in the event's order
 * @param structures the culverts and pumps
 * @param gauges in the event's order
 */
public record Account(
    Balance balance,
    List<Passage> breaches,
    List<Passage> structures,
    List<Reading> gauges,
    List<Remark> remarks) {}
