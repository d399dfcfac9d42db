package polder.gl;

import static org.lwjgl.opengl.GL11C.glFinish;
import static org.lwjgl.opengl.GL30C.GL_RGBA32I;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.lod.Selection;
import polder.cloud.lod.Selector;
import polder.cloud.lod.View;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;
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
  private final ShadowMap shadows;
  private final ReducedPoints reduced;

  /** The whole picture while it is drawn in tiles, which share its cells. */
  private @Nullable View frustum;

  /** The points that had the layers applied anew for the picture in hand. */
  private long prepared;

  /** The points of one picture, and those of its shadow map if that has to be drawn. */
  private record Work(
      BatchStreamer.Need main,
      ShadowMap.@Nullable Plan plan,
      BatchStreamer.@Nullable Need casters,
      double spacing,
      double gap,
      boolean limited) {}

  /** When to look up from drawing: after every so many points. */
  private record Pauses(long points, BooleanSupplier stop) {
    static final Pauses NONE = new Pauses(Long.MAX_VALUE, () -> false);
  }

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
    backend = wanted != null ? wanted : Driver.of(context).backend();
    if (backend == Backend.COMPUTE && !context.hasCompute()) {
      close();
      throw new GlException("the compute back end takes OpenGL 4.3, which this driver lacks", null);
    }
    glBindVertexArray(glGenVertexArrays());
    pool = new PointPool(scan.index().root().total() * 3 / 2 + SPARE_POINTS, gpuBytes);
    var jobs = new BufferTexture(TextureUnit.JOBS, GL_RGBA32I);
    rasteriser =
        backend == Backend.COMPUTE ? new ComputeRasteriser(pool, jobs) : new PointsRasteriser(pool);
    preparer = new Preparer(scan, rasteriser, jobs);
    shadows = new ShadowMap(scan);
    resolver = new Resolver(scan, rasteriser, shadows);
    reduced = new ReducedPoints(scan, backend == Backend.COMPUTE && !isSoftware());
  }

  public Backend backend() {
    return backend;
  }

  /** The driver's name and version. */
  public String driver() {
    return context.description();
  }

  boolean isSoftware() {
    return Driver.of(context).software();
  }

  void holdFrustum(@Nullable View whole) {
    frustum = whole;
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

  private Work gather(View view, Appearance appearance, Effort effort, boolean hurried) {
    var streamer =
        new BatchStreamer(
            scan,
            pool,
            loader,
            appearance.layers(),
            appearance.dye(),
            appearance.reduction() == null ? effort.uploads() : Long.MAX_VALUE);

    Reduction reduction = appearance.reduction();
    Work work;
    if (reduction == null) {
      Selection selection = select(view, appearance.layers(), effort);
      double spacing = scan.overview().spacing() * scan.metresPerUnit().y();
      ShadowMap.Plan plan =
          shadows.planFor(view, appearance, scan, spacing, effort.budget(), hurried);
      work =
          new Work(
              streamer.need(view, selection),
              plan,
              plan == null
                  ? null
                  : streamer.need(
                      plan.view(),
                      select(
                          plan.view(),
                          appearance.layers(),
                          new Effort(Math.min(plan.budget(), capacity() * 2 / 3), 1, 0, false))),
              spacing,
              selection.gap(),
              selection.limited());
    } else {
      Optional<Batch> batch =
          reduced.batch(reduction, Objects.requireNonNullElse(frustum, view), effort.budget());
      double spacing = batch.map(Batch::spacing).orElse(1.0);
      ShadowMap.Plan plan =
          shadows.planFor(view, appearance, reduced.version(), spacing, effort.budget(), hurried);
      work =
          new Work(
              streamer.need(view, batch, reduced.version()),
              plan,
              plan == null ? null : streamer.need(plan.view(), batch, reduced.version()),
              spacing,
              0,
              !reduced.isFinal());
    }
    streamer.order();
    return work;
  }

  /**
   * Loads the points that a picture needs, in their own colours. Returns false if it was told to
   * stop first.
   */
  public boolean load(View view, LayerStack layers, Effort effort, BooleanSupplier stop)
      throws InterruptedException {
    return load(view, new Appearance(layers, scan.usualColouring(), false, 0), effort, stop);
  }

  /** Loads all that a picture needs. Returns false if it was told to stop first. */
  public boolean load(View view, Appearance appearance, Effort effort, BooleanSupplier stop)
      throws InterruptedException {
    while (!stop.getAsBoolean()) {
      Work work = gather(view, appearance, effort, false);
      List<BatchStreamer.Need> needs =
          Stream.of(work.main(), work.casters()).filter(Objects::nonNull).toList();
      needs.forEach(BatchStreamer.Need::upload);
      if (needs.stream().allMatch(BatchStreamer.Need::isComplete)) {
        return true;
      }
      loader.awaitWork();
    }
    return false;
  }

  /** Draws what is at hand, without waiting for the disk, and orders the rest. */
  public void draw(View view, Appearance appearance, Effort effort, Frame frame) {
    draw(view, appearance, effort, false, Pauses.NONE, frame);
  }

  /** The same, with whatever shadow map will just about do. */
  void drawInHaste(View view, Appearance appearance, Effort effort, Frame frame) {
    draw(view, appearance, effort, true, Pauses.NONE, frame);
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
    return draw(view, appearance, effort, false, new Pauses(slice, stop), frame);
  }

  private boolean draw(
      View view,
      Appearance appearance,
      Effort effort,
      boolean hurried,
      Pauses pauses,
      Frame frame) {
    Work work = gather(view, appearance, effort, hurried);
    List<Draw> draws = work.main().upload();
    Box world =
        Scan.widen(scan.index().root().box().times(scan.metresPerUnit()), appearance.layers());
    prepared = 0;
    List<Draw> casters = work.casters() == null ? List.of() : work.casters().upload();
    boolean complete = work.casters() == null || work.casters().isComplete();
    if (work.plan() != null) {
      var sun = new Projection(work.plan().view(), world, appearance.look().pointSize());
      if (!plot(casters, sun, appearance, true, pauses)) {
        return false;
      }
      resolver.fill(sun, shadows.depths);
      shadows.drawn(work.plan(), sun, complete);
    }
    var projection = new Projection(view, world, appearance.look().pointSize());
    if (!plot(draws, projection, appearance, effort.quick(), pauses)) {
      return false;
    }
    resolver.resolve(
        projection,
        appearance,
        work.spacing() * projection.pointSize,
        work.gap(),
        effort.quick(),
        frame);
    frame.points = draws.stream().mapToLong(Draw::points).sum();
    frame.shadowPoints = casters.stream().mapToLong(Draw::points).sum();
    frame.preparedPoints = prepared;
    frame.limited = work.limited();
    frame.improvable =
        work.limited() && (appearance.reduction() != null || effort.budget() < capacity());
    frame.complete = complete && work.main().isComplete();
    return true;
  }

  private boolean plot(
      List<Draw> draws,
      Projection projection,
      Appearance appearance,
      boolean quick,
      Pauses pauses) {
    rasteriser.clear(projection.view.width(), projection.view.height());
    for (int first = 0, end = 0; first < draws.size(); first = end) {
      for (long points = 0; end < draws.size() && points < pauses.points(); end++) {
        points += draws.get(end).points();
      }
      prepared += preparer.prepare(draws.subList(first, end), appearance);
      rasteriser.draw(draws.subList(first, end), projection, scan.lattice(), quick);
      if (end < draws.size()) {
        glFinish();
        if (pauses.stop().getAsBoolean()) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void close() {
    loader.close();
    context.close();
  }
}
