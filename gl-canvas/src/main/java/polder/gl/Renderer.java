package polder.gl;

import static org.lwjgl.opengl.GL11C.glFinish;
import static org.lwjgl.opengl.GL30C.GL_RGBA32I;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import polder.cloud.lod.Selection;
import polder.cloud.lod.Selector;
import polder.cloud.lod.View;
import polder.scenario.layers.LayerStack;

/** Draws one scan, with an OpenGL context of its own. Use it only on the thread that made it. */
public final class Renderer implements AutoCloseable {
  /** Pixels between points in a finished picture; any closer adds nothing. */
  public static final double FINEST_GAP = 0.8;

  private static final long GPU_BYTES = Long.getLong("polder.gpuMegabytes", 512) << 20;
  private static final long SPARE_POINTS = 2_000_000;

  /**
   * How much to draw.
   *
   * @param budget the most points
   * @param gap pixels between points beyond which no more are wanted; 0 for every point
   * @param uploads the most points to send to the GPU for this picture
   * @param quick whether to save on the finish
   */
  public record Effort(long budget, double gap, long uploads, boolean quick) {
    public static final Effort FULL = new Effort(Long.MAX_VALUE, FINEST_GAP, Long.MAX_VALUE, false);
  }

  private final Scan scan;
  private final GlContext context;
  private final Backend backend;
  private final PointPool pool;
  private final Loader loader = new Loader();
  private final Rasteriser rasteriser;
  private final Preparer preparer;
  private final Resolver resolver;

  /**
   * @param wanted null for the best that the driver offers
   * @throws GlException if OpenGL cannot do it
   */
  public Renderer(Scan scan, @Nullable Backend wanted) {
    this(scan, wanted, GPU_BYTES);
  }

  Renderer(Scan scan, @Nullable Backend wanted, long gpuBytes) {
    this.scan = scan;
    context = GlContext.open();
    backend = wanted != null ? wanted : context.hasCompute() ? Backend.COMPUTE : Backend.POINTS;
    if (backend == Backend.COMPUTE && !context.hasCompute()) {
      close();
      throw new GlException("the compute back end takes OpenGL 4.3, which this driver lacks", null);
    }
    glBindVertexArray(glGenVertexArrays());
    pool = new PointPool(scan.index().root().total() * 3 / 2 + SPARE_POINTS, gpuBytes);
    var jobs = new BufferTexture(Slot.JOBS, GL_RGBA32I);
    rasteriser =
        backend == Backend.COMPUTE ? new ComputeRasteriser(pool, jobs) : new PointsRasteriser(pool);
    preparer = new Preparer(scan, rasteriser, jobs);
    resolver = new Resolver(rasteriser);
  }

  public Backend backend() {
    return backend;
  }

  /** The driver's name and version. */
  public String driver() {
    return context.description();
  }

  /** The most points that fit in one picture. */
  public long capacity() {
    return pool.usablePoints();
  }

  Selection select(View view, LayerStack layers, Effort effort) {
    return new Selector(
            scan.index(),
            scan.metresPerUnit(),
            view,
            box -> layers.layers().isEmpty() ? box : Scan.widen(box, layers))
        .select(Math.min(effort.budget(), capacity()), effort.gap());
  }

  /** Loads what a picture needs. Returns false if it was told to stop first. */
  public boolean load(View view, LayerStack layers, Effort effort, BooleanSupplier stop)
      throws InterruptedException {
    Selection selection = select(view, layers, effort);
    while (!stop.getAsBoolean()) {
      var supply = new Supply(scan, pool, loader, view, layers, selection);
      supply.upload(effort.uploads());
      if (supply.isComplete()) {
        return true;
      }
      loader.awaitWork();
    }
    return false;
  }

  /** Draws what is at hand, without waiting for the disk, and orders the rest. */
  public void draw(View view, Appearance appearance, Effort effort, Frame frame) {
    draw(view, appearance, effort, frame, Long.MAX_VALUE, () -> false);
  }

  /**
   * The same in slices of some points. Returns false, leaving the frame as it was, if it was told
   * to stop between two.
   */
  boolean draw(
      View view,
      Appearance appearance,
      Effort effort,
      Frame frame,
      long slice,
      BooleanSupplier stop) {
    Selection selection = select(view, appearance.layers(), effort);
    var supply = new Supply(scan, pool, loader, view, appearance.layers(), selection);
    List<Draw> draws = supply.upload(effort.uploads());
    var projection =
        new Projection(
            view,
            Scan.widen(scan.index().root().box().times(scan.metresPerUnit()), appearance.layers()));
    rasteriser.clear(view.width(), view.height());
    long prepared = 0;
    for (int first = 0, end = 0; first < draws.size(); first = end) {
      for (long points = 0; end < draws.size() && points < slice; end++) {
        points += draws.get(end).points();
      }
      prepared += preparer.prepare(draws.subList(first, end), appearance);
      rasteriser.draw(draws.subList(first, end), projection, scan.lattice(), effort.quick());
      if (end < draws.size()) {
        glFinish();
        if (stop.getAsBoolean()) {
          return false;
        }
      }
    }
    resolver.resolve(
        projection,
        appearance,
        scan.overview().spacing() * scan.metresPerUnit().y(),
        selection.gap(),
        effort.quick(),
        frame);
    frame.points = draws.stream().mapToLong(Draw::points).sum();
    frame.preparedPoints = prepared;
    frame.limited = selection.limited();
    frame.complete = supply.isComplete();
    return true;
  }

  @Override
  public void close() {
    loader.close();
    context.close();
  }
}
