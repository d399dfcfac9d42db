package polder.cloud.index.internal.storage;

/** The names of the files in an index's folder. */
public final class IndexFiles {
  public static final String POINTS = "points.bin";
  public static final String EXTRAS = "extras.bin";
  public static final String NODES = "nodes.bin";

  /** Points sorted by cell, while the index is being built. */
  public static final String SPILL = "spill.bin";

  /** The folder for what is left only while the work is unfinished. */
  public static final String WORK = "unfinished";

  private IndexFiles() {}

  /**
   * The name of a numbered part of a file.
   *
   * @param part -1 for the usual file
   */
  public static String nameOf(String usual, int part) {
    return part < 0 ? usual : usual.replace(".", "-" + part + ".");
  }
}
