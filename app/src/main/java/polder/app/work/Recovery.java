package polder.app.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.saving.StateFolder;
import polder.cloud.Channels;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;
import polder.scenario.file.internal.save.ProjectSave;

/**
 * Keeps a copy of unsaved work while a window is open. The copy goes when the work is saved or
 * knowingly discarded, so one that is found with no owner is what a crash left behind.
 */
public final class Recovery implements Closeable {
  private static final String OWNER = ".owner";

  /** The project as its file had it, against which recovered work is merged when it is saved. */
  private static final String BASE = ".base";

  /** The names that this process holds: opening a lock's file a second time would release it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /**
   * A copy with no owner.
   *
   * @param origin the project file that it was based on; null if it had never been saved
   */
  public record Leftover(Path copy, @Nullable Path origin, Instant time) {
    public void discard() throws IOException {
      Files.deleteIfExists(copy);
      Files.deleteIfExists(Path.of(copy + BASE));
      Files.deleteIfExists(Path.of(copy + OWNER));
    }

    /** The origin as it was when the work began from it; empty if that was not kept. */
    public Optional<Project> base() throws IOException {
      return ProjectSave.readable(Path.of(copy + BASE));
    }
  }

  private final Path copy;
  private @Nullable FileChannel owner;
  private @Nullable Project keptBase;

  public Recovery(Path folder) {
    copy = folder.resolve(UUID.randomUUID() + ProjectFile.EXTENSION);
  }

  /**
   * {@code POLDER_STATE}, or the platform's usual place. Unlike the cache, it holds the user's
   * work.
   */
  public static Path usualFolder() {
    return StateFolder.path().resolve("recovery");
  }

  public void keep(Project project, @Nullable Path origin) throws IOException {
    keep(project, origin, null);
  }

  /**
   * The same, with what is needed to merge the work into its origin after a crash.
   *
   * @param base the project as it was read from its origin
   */
  public synchronized void keep(Project project, @Nullable Path origin, @Nullable Project base)
      throws IOException {
    if (owner != null && !Files.exists(Path.of(copy + OWNER))) {
      owner.close();
      owner = null;
    }
    if (owner == null) {
      HELD.add(copy);
      keptBase = null;
      Files.createDirectories(requireNonNull(copy.getParent()));
      owner =
          FileChannel.open(
              Path.of(copy + OWNER), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      owner.lock();
    }
    // Until all is written, a crash must not leave an older copy with a newer base.
    boolean rebased = !Objects.equals(base, keptBase);
    if (rebased) {
      keptBase = null;
      Files.deleteIfExists(Path.of(copy + BASE));
    }
    byte[] name = (origin == null ? "" : origin.toAbsolutePath().toString()).getBytes(UTF_8);
    Channels.write(owner, ByteBuffer.wrap(name), 0);
    owner.truncate(name.length);
    ProjectFile.write(project, copy);
    if (rebased && base != null) {
      ProjectFile.write(base, Path.of(copy + BASE));
      keptBase = base;
    }
  }

  /** Whether there is a copy on disk. */
  public boolean isKept() {
    return Files.exists(copy);
  }

  /** Drops the copy. It can be kept anew afterwards. */
  @Override
  public synchronized void close() throws IOException {
    if (owner != null) {
      Files.deleteIfExists(copy);
      Files.deleteIfExists(Path.of(copy + BASE));
      owner.close();
      owner = null;
      Files.deleteIfExists(Path.of(copy + OWNER));
      HELD.remove(copy);
    }
  }

  /** The copies that no running Polder owns, newest first. */
  public static List<Leftover> leftovers(Path folder) throws IOException {
    List<Leftover> found = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return found;
    }
    try (DirectoryStream<Path> copies =
        Files.newDirectoryStream(folder, "[!.]*" + ProjectFile.EXTENSION)) {
      for (Path copy : copies) {
        if (HELD.contains(copy)) {
          continue;
        }
        try (FileChannel owner =
            FileChannel.open(
                Path.of(copy + OWNER),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
          if (owner.tryLock() != null) {
            String origin = new String(Channels.read(owner, 0, (int) owner.size()).array(), UTF_8);
            found.add(
                new Leftover(
                    copy,
                    origin.isEmpty() ? null : Path.of(origin),
                    Files.getLastModifiedTime(copy).toInstant()));
          }
        }
      }
    }
    found.sort(Comparator.comparing(Leftover::time).reversed());
    return found;
  }
}
