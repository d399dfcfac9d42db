package polder.spark;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import polder.cloud.index.CloudFiles;
import polder.cloud.index.ClusterIndexing;
import polder.cloud.index.SharedFiles;
import polder.cloud.las.RangeChannel;

/** Tiles and an index's folder on any file system that Hadoop knows. */
final class HadoopFiles implements SharedFiles {
  private final Configuration settings;
  private final Path folder;
  private final FileSystem system;

  HadoopFiles(String folder, Configuration settings) throws IOException {
    this.settings = settings;
    this.folder = new Path(folder);
    system = systemOf(this.folder);
  }

  /** On a local disk Hadoop would put a file of checksums beside each. */
  private FileSystem systemOf(Path path) throws IOException {
    FileSystem found = path.getFileSystem(settings);
    return found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
  }

  private Path within(String name) {
    return new Path(folder, name);
  }

  /** The file itself, or the LAS and LAZ files in and under a folder. */
  List<ClusterIndexing.Tile> tilesAt(String address) throws IOException {
    var path = new Path(address);
    List<ClusterIndexing.Tile> tiles = new ArrayList<>();
    for (var found = systemOf(path).listFiles(path, true); found.hasNext(); ) {
      FileStatus file = found.next();
      if (CloudFiles.isTile(java.nio.file.Path.of(file.getPath().getName()))) {
        URI uri = file.getPath().toUri();
        // Named as the desktop names it, so that it knows the index for an up-to-date one.
        tiles.add(
            new ClusterIndexing.Tile(
                file.getPath().toString(),
                "file".equals(uri.getScheme())
                    ? new File(uri.getPath()).toPath().toRealPath().toString()
                    : uri.getPath(),
                file.getLen(),
                file.getModificationTime()));
      }
    }
    if (tiles.isEmpty()) {
      throw new IOException(
          address + " holds no LAS or LAZ files; name the folder that has the tiles.");
    }
    return tiles;
  }

  /** Refuses a folder that holds anything but an index, whole or in the making. */
  void claim() throws IOException {
    if (system.exists(folder)
        && !Arrays.stream(system.listStatus(folder))
            .allMatch(file -> ClusterIndexing.isOwn(file.getPath().getName()))) {
      throw new IOException(
          folder + " already holds other files; name a new or empty folder for the index.");
    }
  }

  @Override
  public FileChannel openTile(String address) throws IOException {
    return open(new Path(address));
  }

  @Override
  public FileChannel open(String name) throws IOException {
    return open(within(name));
  }

  private FileChannel open(Path path) throws IOException {
    long size = systemOf(path).getFileStatus(path).getLen();
    FSDataInputStream input = systemOf(path).open(path);
    return new RangeChannel(
        new RangeChannel.Source() {
          @Override
          public long size() {
            return size;
          }

          @Override
          public byte[] read(long start, int length) throws IOException {
            byte[] bytes = new byte[length];
            input.readFully(start, bytes);
            return bytes;
          }

          @Override
          public void close() throws IOException {
            input.close();
          }
        });
  }

  @Override
  public boolean exists(String name) throws IOException {
    return system.exists(within(name));
  }

  @Override
  public void put(java.nio.file.Path local, String name) throws IOException {
    Path temporary = within(ClusterIndexing.WORK + "/" + UUID.randomUUID());
    try (OutputStream output = system.create(temporary)) {
      Files.copy(local, output);
    }
    system.mkdirs(within(name).getParent());
    // Some file systems do not rename over a file.
    if (!system.rename(temporary, within(name))
        && !(system.delete(within(name), false) && system.rename(temporary, within(name)))) {
      throw new IOException(
          within(name) + " could not be written; check the rights on its folder.");
    }
  }

  @Override
  public void delete(String name) throws IOException {
    system.delete(within(name), true);
  }
}
