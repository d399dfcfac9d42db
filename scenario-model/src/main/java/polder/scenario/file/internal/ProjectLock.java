package polder.scenario.file.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;

/**
 * Lets one Polder at a time read, merge and replace a project or its journal. The lock is on a
 * hidden file beside the project, which is there only meanwhile. A thread may take it again.
 */
public final class ProjectLock {
  private static final int PATIENCE_SECONDS = 60;

  /** File locks keep out other processes; threads queue on this set of the locks that are held. */
  private static final Set<Path> HELD = new HashSet<>();

  /** What is done under the lock. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private ProjectLock() {}

  public static <T> T holding(Path project, Work<T> work) throws IOException {
    Path real = Files.exists(project) ? project.toRealPath() : project.toAbsolutePath().normalize();
    Path path = real.resolveSibling("." + real.getFileName() + ".lock");
    synchronized (HELD) {
      if (HELD.contains(path)) {
        return work.run();
      }
      FileChannel lock = acquire(path, project);
      HELD.add(path);
      try {
        return work.run();
      } finally {
        HELD.remove(path);
        if (lock != null) {
          release(lock, path);
        }
      }
    }
  }

  /** Null where no lock is to be had, as on some network drives, which must not stop a save. */
  private static @Nullable FileChannel acquire(Path path, Path project) throws BadFileException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (System.nanoTime() < deadline) {
      try {
        FileChannel channel = FileChannel.open(path, CREATE, WRITE);
        boolean taken = false;
        try {
          taken = channel.tryLock() != null && channel.size() == 0;
          if (taken) {
            return channel;
          }
        } finally {
          if (!taken) {
            channel.close();
          }
        }
      } catch (IOException e) {
        return null;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
    throw new BadFileException(
        project, "is being saved by another Polder", "try again when that has finished");
  }

  /** The byte tells whoever opened the file just before it was deleted to start again. */
  private static void release(FileChannel lock, Path path) {
    try (lock) {
      Files.delete(path);
      lock.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // An empty lock file that stays behind serves the next save.
    }
  }
}
