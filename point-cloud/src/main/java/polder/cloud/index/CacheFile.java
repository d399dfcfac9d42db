package polder.cloud.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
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

  /**
   * The LAS copy of a file in another format, written anew if that has another size or time. The
   * copy has the time of its writing, so that an index of it notices every new one.
   */
  public static Path copyOf(Path source, String kind, Content content) throws IOException {
    Path copy = IndexCache.placeFor(kind, List.of(source)).resolve(source.getFileName() + ".las");
    Path record = copy.resolveSibling("source.txt");
    String stamp = Files.size(source) + " bytes, " + Files.getLastModifiedTime(source);
    if (!Files.exists(copy)
        || !Files.exists(record)
        || !Arrays.equals(Files.readAllBytes(record), stamp.getBytes(UTF_8))) {
      Files.deleteIfExists(record);
      write(copy, content);
      write(record, temporary -> Files.writeString(temporary, stamp));
    }
    return copy;
  }
}
