package polder.workshop;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.imageio.ImageIO;

/**
 * Makes tiles and the KML feed on one thread, so that a room full of phones leaves the renderer its
 * share. It keeps the latest tiles.
 */
final class Pictures implements AutoCloseable {
  private static final int KEPT = 400;
  private static final int MOST_WAITING = 4000;

  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          work -> {
            var made = new Thread(work, "polder-phone-tiles");
            made.setDaemon(true);
            return made;
          });

  private final Map<List<Object>, byte[]> kept = new LinkedHashMap<>(64, 0.75f, true);

  /** Work that gives the bytes of an answer. */
  interface Work {
    byte[] run() throws IOException;
  }

  CompletableFuture<byte[]> later(Work work) {
    try {
      return CompletableFuture.supplyAsync(
          () -> {
            try {
              return work.run();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          },
          thread);
    } catch (RejectedExecutionException e) {
      throw new Refusal(429, "busy", MOST_WAITING, "Too many pictures are waiting to be drawn.");
    }
  }

  /**
   * @param key equal for the same picture
   */
  CompletableFuture<byte[]> png(List<Object> key, Supplier<BufferedImage> picture) {
    return later(
        () -> {
          byte[] bytes = kept.get(key);
          if (bytes == null) {
            var output = new ByteArrayOutputStream();
            try (var stream = new javax.imageio.stream.MemoryCacheImageOutputStream(output)) {
              ImageIO.write(picture.get(), "png", stream);
            }
            bytes = output.toByteArray();
            kept.put(key, bytes);
          }
          if (kept.size() > KEPT) {
            kept.remove(kept.keySet().iterator().next());
          }
          return bytes;
        });
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
