package polder.cloud.laz.internal;

/** Compressed bytes that no encoder could have written, or that end too soon. */
public final class CorruptStreamException extends RuntimeException {
  private static final long serialVersionUID = 1;
}
