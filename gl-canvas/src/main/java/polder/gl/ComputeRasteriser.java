package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL15C.GL_READ_WRITE;
import static org.lwjgl.opengl.GL15C.GL_WRITE_ONLY;
import static org.lwjgl.opengl.GL30C.GL_R32UI;
import static org.lwjgl.opengl.GL30C.GL_RED_INTEGER;
import static org.lwjgl.opengl.GL30C.GL_RG32UI;
import static org.lwjgl.opengl.GL30C.GL_RGBA32UI;
import static org.lwjgl.opengl.GL30C.glBindBufferBase;
import static org.lwjgl.opengl.GL42C.GL_BUFFER_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL42C.GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;
import static org.lwjgl.opengl.GL42C.GL_TEXTURE_FETCH_BARRIER_BIT;
import static org.lwjgl.opengl.GL42C.glBindImageTexture;
import static org.lwjgl.opengl.GL42C.glMemoryBarrier;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BUFFER;
import static org.lwjgl.opengl.GL43C.glClearBufferSubData;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;

import java.util.List;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.lod.View;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.Texels;
import polder.gl.internal.TextureUnit;

/** Draws with compute shaders, in one pass over the points: a work group for each page. */
final class ComputeRasteriser implements Rasteriser {
  /** Points closer together than this many pixels get one pixel each; see "splat.glsl". */
  private static final double SINGLE_PIXEL = 1.35;

  /**
   * A node this many times coarser than the scan holds too few of the points for their size to
   * matter.
   */
  private static final double COARSE = 3.5;

  /** The least number of work groups that every driver takes in one dispatch. */
  private static final int MAX_GROUPS = 65_535;

  private final PointPool pool;
  private final BufferTexture jobs;
  private final BufferTexture picture = new BufferTexture(TextureUnit.DRAWN, GL_RG32UI);
  private final Program dots = Program.compute("draw.comp.glsl");
  private final Program discs = Program.compute("draw.comp.glsl", "DISCS");
  private long pictureBytes;

  ComputeRasteriser(PointPool pool, BufferTexture jobs) {
    this.pool = pool;
    this.jobs = jobs;
  }

  @Override
  public Program preparing(String... defines) {
    return Program.compute("prepare.comp.glsl", defines);
  }

  @Override
  public void prepare(Program program, List<Preparer.Job> pages) {
    glBindImageTexture(0, pool.ready.texture, 0, false, 0, GL_WRITE_ONLY, GL_RGBA32UI);
    glBindImageTexture(1, pool.years.texture, 0, false, 0, GL_READ_WRITE, GL_R32UI);
    dispatch(program, pages.size());
  }

  private static void dispatch(Program program, int groups) {
    for (int first = 0; first < groups; first += MAX_GROUPS) {
      program.setInt("firstGroup", first);
      glDispatchCompute(Math.min(MAX_GROUPS, groups - first), 1, 1);
    }
    glMemoryBarrier(
        GL_TEXTURE_FETCH_BARRIER_BIT
            | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT
            | GL_SHADER_STORAGE_BARRIER_BIT
            | GL_BUFFER_UPDATE_BARRIER_BIT);
  }

  @Override
  public void clear(int width, int height) {
    long bytes = 8L * width * height;
    if (bytes > pictureBytes) {
      pictureBytes = bytes;
      picture.allocate(bytes);
    }
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, picture.buffer);
    glClearBufferSubData(
        GL_SHADER_STORAGE_BUFFER,
        GL_R32UI,
        0,
        bytes,
        GL_RED_INTEGER,
        GL_UNSIGNED_INT,
        new int[] {-1});
  }

  @Override
  public void draw(List<Draw> draws, Projection projection, Lattice lattice, boolean quick) {
    View view = projection.view;
    var small = new Texels();
    var large = new Texels();
    for (Draw draw : draws) {
      Batch batch = draw.resident().batch;
      boolean minor = quick && batch.sampleSpacing() > COARSE * batch.spacing();
      Texels texels =
          Math.max(
                      draw.gap(),
                      minor
                          ? 0
                          : projection.pointSize * batch.spacing() / view.pixelSize(batch.box()))
                  <= SINGLE_PIXEL
              ? small
              : large;
      Xyz offset = Rasteriser.offset(batch, view, lattice);
      for (int page = 0; page < draw.pages(); page++) {
        texels.add(
            Texels.bits(offset.x()),
            Texels.bits(offset.y()),
            Texels.bits(offset.z()),
            Texels.bits(draw.gap()));
        texels.add(draw.resident().first(page), ResidentBatch.onPage(page, draw.points()), 0, 0);
      }
    }
    run(dots, small, projection);
    run(discs, large, projection);
  }

  private void run(Program program, Texels pages, Projection projection) {
    if (pages.size() > 0) {
      jobs.replace(pages.toArray());
      dispatch(projection.applyTo(program), pages.size() / 2);
    }
  }

  @Override
  public String[] pictureDefines() {
    return new String[] {"DRAWN_IN_BUFFER"};
  }
}
