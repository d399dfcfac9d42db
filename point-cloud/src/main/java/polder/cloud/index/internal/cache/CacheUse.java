package polder.cloud.index.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Records which entries of a cache are Polder's, when each was last used, and which are in use. An
 * entry is a folder KIND/UUID, or one at the top such as the demo's.
 *
 * <p>An empty file for each entry marks it as Polder's, and its time is that of the last use. A
 * process that uses an entry holds a shared lock on one byte of a common file, until it lets go or
 * ends; whoever deletes the entry needs that byte alone. Safe for any thread.
 */
public final class CacheUse {
  /** The name-based UUID that {@code IndexCache.placeFor} gives a folder. */
  public static final Pattern ENTRY_NAME =
      Pattern.compile("[0-9a-f]{8}-[0-9a-f]{4}-3[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}");

  private static final String RECORDS = ".polder-use";
  private static final int PATIENCE_SECONDS = 10;

  /** One for each cache, as opening the locks' file a second time would release them all. */
  private static final Map<Path, CacheUse> ALL = new ConcurrentHashMap<>();

  /** Takes an entry out of reach, quickly. */
  @FunctionalInterface
  public interface Removal {
    void run() throws IOException;
  }

  private final Path root;

  /** For each entry that this process uses, the value of {@link #uses} at its last use. */
  private final Map<Path, Long> held = new HashMap<>();

  private final Map<Path, FileLock> locks = new HashMap<>();
  private @Nullable RandomAccessFile lockFile;
  private volatile long uses;

  private CacheUse(Path root) {
    this.root = root;
  }

  public static CacheUse of(Path cache) {
    return ALL.computeIfAbsent(cache.toAbsolutePath().normalize(), CacheUse::new);
  }

  public Path root() {
    return root;
  }

  /** Marks an entry as Polder's, and as in use. It need not exist yet. */
  public void claim(Path entry) {
    use(entry.toAbsolutePath().normalize(), true);
  }

  /** Marks the entry that holds a file as in use. Does nothing for a file outside the cache. */
  public void hold(Path file) {
    Path path = file.toAbsolutePath().normalize();
    if (path.startsWith(root) && !path.equals(root)) {
      Path inside = root.relativize(path);
      boolean nested =
          inside.getNameCount() > 1 && ENTRY_NAME.matcher(inside.getName(1).toString()).matches();
      use(root.resolve(inside.subpath(0, nested ? 2 : 1)), false);
    }
  }

  private synchronized void use(Path entry, boolean claimed) {
    held.put(entry, ++uses);
    try {
      lock(entry);
      Path mark = markOf(entry);
      if (claimed && !Files.exists(mark)) {
        Files.createDirectories(requireNonNull(mark.getParent()));
        Files.write(mark, new byte[0]);
      }
      if (Files.isRegularFile(mark)) {
        Files.setLastModifiedTime(mark, FileTime.from(Instant.now()));
      }
    } catch (IOException e) {
      // A cache that cannot be written or locked can still be read, and nothing in it is deleted.
    }
  }

  private void lock(Path entry) throws IOException {
    RandomAccessFile file = lockFile();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!locks.containsKey(entry) && System.nanoTime() < deadline) {
      FileLock lock = file.getChannel().tryLock(byteOf(entry), 1, true);
      if (lock == null) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      } else {
        locks.put(entry, lock);
      }
    }
  }

  /** If the user has deleted the cache meanwhile, all locks are taken again on a new file. */
  private RandomAccessFile lockFile() throws IOException {
    Path path = root.resolve(RECORDS).resolve(".locks");
    if (lockFile != null && Files.exists(path)) {
      return lockFile;
    }
    if (lockFile != null) {
      lockFile.close();
      lockFile = null;
      locks.clear();
    }
    Files.createDirectories(root.resolve(RECORDS));
    var opened = new RandomAccessFile(path.toFile(), "rw");
    lockFile = opened;
    for (Path entry : held.keySet()) {
      lock(entry);
    }
    return opened;
  }

  private long byteOf(Path entry) {
    byte[] name = root.relativize(entry).toString().getBytes(UTF_8);
    return UUID.nameUUIDFromBytes(name).getMostSignificantBits() >>> 2;
  }

  private Path markOf(Path entry) {
    return root.resolve(RECORDS).resolve(root.relativize(entry));
  }

  /** Empty if the entry has never been claimed. */
  public Optional<FileTime> lastUse(Path entry) throws IOException {
    Path mark = markOf(entry);
    return Files.isRegularFile(mark)
        ? Optional.of(Files.getLastModifiedTime(mark))
        : Optional.empty();
  }

  /** How often this process has used an entry so far. It never waits. */
  public long uses() {
    return uses;
  }

  /** Lets go of the entries that have not been used since {@link #uses} gave that count. */
  public synchronized void releaseUnusedSince(long count) throws IOException {
    held.values().removeIf(last -> last <= count);
    for (Path entry : List.copyOf(locks.keySet())) {
      if (!held.containsKey(entry)) {
        requireNonNull(locks.remove(entry)).release();
      }
    }
  }

  /** Runs the removal and forgets the entry, unless a process uses it. Returns whether it ran. */
  public synchronized boolean removeIfIdle(Path entry, Removal removal) throws IOException {
    if (held.containsKey(entry)) {
      return false;
    }
    try (FileLock alone = lockFile().getChannel().tryLock(byteOf(entry), 1, false)) {
      if (alone != null) {
        removal.run();
        Files.deleteIfExists(markOf(entry));
      }
      return alone != null;
    }
  }
}
