package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import polder.cloud.internal.Shortcut;
import polder.cloud.web.internal.RemoteFile;

/**
 * A LAS or LAZ file on a web server, read by range requests. Where a path is wanted, an Internet
 * shortcut stands for it: a ".url" file with a line "URL=…". Safe for any thread.
 */
public final class WebFile implements RangeChannel.Source {
  private final RemoteFile remote;

  WebFile(Path shortcut) throws IOException {
    remote = new RemoteFile(shortcut);
  }

  public static boolean isAddress(String text) {
    return Shortcut.isAddress(text);
  }

  static boolean isShortcut(Path file) {
    return Shortcut.isShortcut(file);
  }

  /**
   * The shortcut to an address, under a folder that keeps such files. It is written if it is not
   * there yet.
   */
  public static Path shortcutTo(String address, Path folder) throws IOException {
    String name =
        address
            .replaceFirst("[?#].*", "")
            .replaceFirst(".*/", "")
            .replaceAll("[^\\w.-]", "_")
            .replaceFirst("(.{80}).*", "$1");
    Path file =
        Files.createDirectories(
                folder.resolve(UUID.nameUUIDFromBytes(address.getBytes(UTF_8)).toString()))
            .resolve((name.isEmpty() ? "cloud" : name) + ".url");
    return Files.exists(file)
        ? file
        : Files.writeString(file, "[InternetShortcut]\r\nURL=" + address + "\r\n");
  }

  @Override
  public long size() throws IOException {
    return remote.size();
  }

  @Override
  public byte[] read(long start, int length) throws IOException {
    return remote.read(start, length);
  }

  @Override
  public void close() {}
}
