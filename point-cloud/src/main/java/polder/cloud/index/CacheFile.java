package polder.cloud.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.UUID;

/** Files in the cache that are made from others. Each is either whole or absent. */
public final class CacheFile {
  /** Writes the content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  private CacheFile() {}

  public static void write(Path file, Content content) throws IOException {
    Path temporary =
        Files.createDirectories(requireNonNull(file.getParent())).resolve("." + UUID.randomUUID());
    try {
      content.writeTo(temporary);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** The LAS copy of a file in another format, written anew if that has changed. */
  public static Path copyOf(Path source, String kind, Content content) throws IOException {
    Path copy = IndexCache.placeFor(kind, List.of(source)).resolve(source.getFileName() + ".las");
    FileTime changed = Files.getLastModifiedTime(source);
    if (!Files.exists(copy) || !Files.getLastModifiedTime(copy).equals(changed)) {
      write(copy, content);
      Files.setLastModifiedTime(copy, changed);
    }
    return copy;
  }
}
