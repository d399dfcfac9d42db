package polder.cloud.index.internal.distributed;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The tiles and the index's folder, as the driver and every worker see them. */
public interface SharedStorage {
  /** Opens a tile by its address. */
  FileChannel openTile(String address) throws IOException;

  /** Opens a file by its name within the index's folder. */
  FileChannel open(String name) throws IOException;

  boolean exists(String name) throws IOException;

  /** Copies a file of this machine there, so that it is either whole or absent. */
  void put(Path local, String name) throws IOException;

  /** Deletes a file or folder, if it is there. */
  void delete(String name) throws IOException;
}
