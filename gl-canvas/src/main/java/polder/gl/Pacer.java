package polder.gl;

import polder.cloud.lod.PointBudget;
import polder.cloud.lod.View;

/**
 * Draws frames within a time, by setting the number of points and, when those run short, of pixels.
 */
public final class Pacer {
  /** With fewer points than this for each pixel, fewer pixels give the better picture. */
  private static final double POINTS_PER_PIXEL = 2.5;

  /**
   * Points further apart than this many pixels would have to be drawn as discs, which costs more
   * than fewer pixels do.
   */
  private static final double WIDEST_GAP = 1.2;

  /** The same in every window, or a large one would have to give up points or time instead. */
  private static final double LEAST_PIXELS = 160 * 90;

  private static final double SCALE_STEP = 0.05;
  private static final long LEAST_POINTS = 100_000;
  private static final long FIRST_POINTS = 400_000;

  /** Loading and preparing a point costs several times as much as drawing it. */
  private static final int POINTS_PER_UPLOAD = 12;

  private final Renderer renderer;
  private final PointBudget budget;
  private double scale = 1;

  public Pacer(Renderer renderer, double targetMillis) {
    this.renderer = renderer;
    budget =
        new PointBudget(
            targetMillis, LEAST_POINTS, FIRST_POINTS, Math.max(renderer.capacity(), 32_000_000));
  }

  long points() {
    return budget.points();
  }

  /** Draws one frame, perhaps smaller than the view, and returns the milliseconds that it took. */
  public double draw(View view, Appearance appearance, Frame frame) {
    long start = System.nanoTime();
    long points = budget.points();
    double gap =
        renderer.select(view, appearance.layers(), new Renderer.Effort(points, 1, 0, true)).gap();
    double ideal =
        Math.max(
            Math.sqrt(LEAST_PIXELS / view.width() / view.height()),
            Math.min(
                WIDEST_GAP / gap,
                Math.sqrt(points / POINTS_PER_PIXEL / view.width() / view.height())));
    // Only a clear difference changes the size, or the picture would shimmer.
    if (ideal >= 1 || Math.abs(ideal / scale - 1) > SCALE_STEP) {
      scale = Math.min(1, ideal);
    }
    View smaller =
        view.resized((int) Math.ceil(view.width() * scale), (int) Math.ceil(view.height() * scale));
    renderer.drawInHaste(
        smaller,
        appearance,
        new Renderer.Effort(points, 1, points / POINTS_PER_UPLOAD, scale < 1),
        frame);
    double millis = (System.nanoTime() - start) / 1e6;
    budget.update(millis, frame.limited || scale < 1);
    return millis;
  }
}
