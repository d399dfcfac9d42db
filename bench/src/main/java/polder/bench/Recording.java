package polder.bench;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import polder.bench.internal.Runs;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.RenderLoop;
import polder.gl.Scan;

/** Draws one view of a scan through the window's own loop, and keeps when each frame came. */
final class Recording implements RenderLoop.Listener, AutoCloseable {
  /** As often as the window redraws a cloud that is being indexed. */
  private static final long REDRAW_MILLIS = 1500;

  /**
   * @param seconds since the start that the recording was given
   */
  record Shot(double seconds, Thumbnail picture) {}

  final View view;
  final Appearance appearance;
  private final long start;
  private final RenderLoop loop;
  private final List<Shot> shots = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Thumbnail> finished = new CompletableFuture<>();
  private final AtomicBoolean resting = new AtomicBoolean();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  /**
   * @param start by {@link System#nanoTime}
   */
  Recording(Scan scan, View view, Appearance appearance, long start) {
    this.view = view;
    this.appearance = appearance;
    this.start = start;
    loop = new RenderLoop(scan, null, this);
    loop.show(view, appearance);
  }

  /** For a scan that is still filling in. */
  @SuppressWarnings("FutureReturnValueIgnored") // ends with the timer
  Recording redrawing() {
    timer.scheduleAtFixedRate(
        () -> {
          if (resting.getAndSet(false)) {
            loop.show(view, appearance);
          }
        },
        REDRAW_MILLIS,
        REDRAW_MILLIS,
        TimeUnit.MILLISECONDS);
    return this;
  }

  @Override
  public void drawn(Frame frame, RenderLoop.Status status) {
    double seconds = Runs.secondsSince(start);
    var picture = new Thumbnail(frame.pixels(), frame.view().width(), frame.view().height());
    shots.add(new Shot(seconds, picture));
    loop.recycle(frame);
    if (status.finished()) {
      resting.set(true);
      finished.complete(picture);
    }
  }

  @Override
  public void failed(String message) {
    finished.completeExceptionally(new IllegalStateException(message));
  }

  /** Waits for the picture with full detail. */
  Thumbnail finished() throws InterruptedException, ExecutionException {
    return finished.get();
  }

  List<Shot> shots() {
    return List.copyOf(shots);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    loop.close();
  }
}
