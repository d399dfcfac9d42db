package polder.scenario.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import polder.scenario.BadFileException;

/** Replaces a file all at once, so that a crash or a full disk leaves the old one whole. */
public final class AtomicFile {
  /** Writes the new content to a temporary file, which has the same extension. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Content content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadFileException(file, "is a folder", "name a file");
    }
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path folder = Files.createDirectories(requireNonNull(target.getParent()));
    String name = target.getFileName().toString();
    Path temporary =
        folder.resolve(
            ".saving-" + UUID.randomUUID() + name.substring(Math.max(0, name.length() - 12)));
    try {
      content.writeTo(temporary);
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (AccessDeniedException e) {
      throw new BadFileException(
          file, "cannot be written: permission is denied", "choose another folder", e);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
