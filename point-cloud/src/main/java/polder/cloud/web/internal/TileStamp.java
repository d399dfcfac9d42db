package polder.cloud.web.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import polder.cloud.internal.Shortcut;

/**
 * What tells one version of a tile from another. For a {@link Shortcut}, the server is asked.
 *
 * @param version the time of a file on disk in milliseconds, or a fingerprint of one on the web
 */
public record TileStamp(long bytes, long version) {
  public static TileStamp of(Path tile) throws IOException {
    if (Shortcut.isShortcut(tile)) {
      var remote = new RemoteFile(tile);
      return new TileStamp(remote.size(), remote.fingerprint());
    }
    return new TileStamp(Files.size(tile), Files.getLastModifiedTime(tile).toMillis());
  }

  /** Whether the file is there and, if it is a shortcut, its server answers. */
  public static boolean isAtHand(Path tile) {
    try {
      return Files.isRegularFile(tile)
          && (!Shortcut.isShortcut(tile) || new RemoteFile(tile).size() > 0);
    } catch (IOException e) {
      return false;
    }
  }
}
