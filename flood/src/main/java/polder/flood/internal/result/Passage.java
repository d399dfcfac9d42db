package polder.flood.internal.result;

/**
 * What went through a breach, a culvert or a pump.
 *
 * @param name that of a culvert's or pump's layer; empty for a breach
 * @param x with y, in metres
 * @param opened when water first passed, in seconds; NaN if it never did
 * @param width that of a breach at the end, in metres; 0 if it did not open
 * @param volume in m³: the most that had passed one way, less what had come back by then
 * @param peakFlow in m³/s, either way
 */
public record Passage(
    String name, double x, double y, double opened, double width, double volume, double peakFlow) {}
