package polder.cloud.laz;

/** Compressed bytes that no encoder could have written, or that end too soon. */
final class CorruptStreamException extends RuntimeException {
  private static final long serialVersionUID = 1;
}
