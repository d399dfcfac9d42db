package polder.cloud;

/** A run of points that can be read without the rest of its file, and the bytes that hold it. */
public record PointBlock(long start, long end, long points) {}
