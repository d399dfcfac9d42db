package polder.cloud.laz;

/** Codes one group of a record's fields, for every point of a chunk after the first. */
interface ItemCodec {
  /** Writes the fields of the record that starts at {@code at}, or fills them in. */
  void code(byte[] records, int at);
}
