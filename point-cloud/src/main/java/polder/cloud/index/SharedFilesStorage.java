package polder.cloud.index;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import polder.cloud.index.internal.distributed.SharedStorage;

/** Adapts the public interface to that of the distributed indexer. */
record SharedFilesStorage(SharedFiles files) implements SharedStorage {
  @Override
  public FileChannel openTile(String address) throws IOException {
    return files.openTile(address);
  }

  @Override
  public FileChannel open(String name) throws IOException {
    return files.open(name);
  }

  @Override
  public boolean exists(String name) throws IOException {
    return files.exists(name);
  }

  @Override
  public void put(Path local, String name) throws IOException {
    files.put(local, name);
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(name);
  }
}
