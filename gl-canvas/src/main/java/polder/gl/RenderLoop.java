package polder.gl;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import polder.cloud.lod.View;

/**
 * The thread that owns OpenGL. It draws within the budget while things change, refines the picture
 * once they rest, and then sleeps.
 */
public final class RenderLoop implements AutoCloseable {
  private static final double TARGET_MILLIS = Integer.getInteger("polder.frameMillis", 33);

  /** Software OpenGL could hold the usual target only with a picture too coarse to use. */
  private static final double SOFTWARE_TARGET_MILLIS = Integer.getInteger("polder.frameMillis", 66);

  private static final long REST_NANOS = 150_000_000;
  private static final long LOADING_NANOS = 400_000_000;
  private static final int REFINEMENT = 4;

  /**
   * About the latest frame.
   *
   * @param frameMillis that of the latest frame drawn on the budget
   * @param finished whether it has full detail, so that no more will follow until something changes
   */
  public record Status(
      Backend backend, String driver, long points, double frameMillis, boolean finished) {}

  /** Called on the loop's thread. */
  public interface Listener {
    /** The frame is the listener's until it {@linkplain RenderLoop#recycle gives it back}. */
    void drawn(Frame frame, Status status);

    void failed(String message);
  }

  private record Request(View view, Appearance appearance) {}

  private final Listener listener;
  private final Queue<Frame> spare = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable Request> pending = new AtomicReference<>();
  private final Thread thread;
  private volatile boolean closed;

  public RenderLoop(Scan scan, @Nullable Backend backend, Listener listener) {
    this.listener = listener;
    thread = new Thread(() -> run(scan, backend), "polder-renderer");
    thread.setDaemon(true);
    thread.start();
  }

  /** Asks for a picture, in place of any that has not been started. */
  public void show(View view, Appearance appearance) {
    pending.set(new Request(view, appearance));
    LockSupport.unpark(thread);
  }

  public void recycle(Frame frame) {
    spare.add(frame);
  }

  private boolean isDisturbed() {
    return closed || pending.get() != null;
  }

  private void run(Scan scan, @Nullable Backend backend) {
    try (var renderer = new Renderer(scan, backend)) {
      var pacer =
          new Pacer(renderer, renderer.isSoftware() ? SOFTWARE_TARGET_MILLIS : TARGET_MILLIS);
      while (!closed) {
        Request request = pending.getAndSet(null);
        if (request == null) {
          LockSupport.park();
        } else {
          serve(request, renderer, pacer);
        }
      }
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      listener.failed(
          e instanceof GlException || e instanceof UncheckedIOException
              ? String.valueOf(e.getMessage())
              : e.toString());
    }
  }

  private void serve(Request request, Renderer renderer, Pacer pacer) throws InterruptedException {
    Frame frame = spareFrame();
    double millis = pacer.draw(request.view(), request.appearance(), frame);
    listener.drawn(
        frame, new Status(renderer.backend(), renderer.driver(), frame.points(), millis, false));
    for (long rest = System.nanoTime() + REST_NANOS; !isDisturbed() && System.nanoTime() < rest; ) {
      LockSupport.parkNanos(rest - System.nanoTime());
    }
    long budget = pacer.points() * REFINEMENT;
    for (boolean finished = false; !finished && !isDisturbed(); ) {
      var effort = new Renderer.Effort(budget, Renderer.FINEST_GAP, pacer.points(), false);
      long deadline = System.nanoTime() + LOADING_NANOS;
      renderer.load(
          request.view(),
          request.appearance(),
          effort,
          () -> isDisturbed() || System.nanoTime() > deadline);
      frame = spareFrame();
      if (isDisturbed()
          || !renderer.draw(
              request.view(),
              request.appearance(),
              effort,
              frame,
              pacer.points(),
              this::isDisturbed)) {
        recycle(frame);
        return;
      }
      finished = frame.complete && !frame.improvable;
      budget *= frame.complete ? REFINEMENT : 1;
      listener.drawn(
          frame,
          new Status(renderer.backend(), renderer.driver(), frame.points(), millis, finished));
    }
  }

  private Frame spareFrame() {
    return Objects.requireNonNullElseGet(spare.poll(), Frame::new);
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
