package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_COLOR;
import static org.lwjgl.opengl.GL11C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL11C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL11C.GL_POINTS;
import static org.lwjgl.opengl.GL11C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL11C.glClear;
import static org.lwjgl.opengl.GL11C.glDisable;
import static org.lwjgl.opengl.GL11C.glDrawArrays;
import static org.lwjgl.opengl.GL11C.glEnable;
import static org.lwjgl.opengl.GL11C.glGetInteger;
import static org.lwjgl.opengl.GL11C.glScissor;
import static org.lwjgl.opengl.GL14C.glMultiDrawArrays;
import static org.lwjgl.opengl.GL15C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL15C.glBindBuffer;
import static org.lwjgl.opengl.GL20C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL30C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL30C.GL_RASTERIZER_DISCARD;
import static org.lwjgl.opengl.GL30C.GL_RG32UI;
import static org.lwjgl.opengl.GL30C.GL_TRANSFORM_FEEDBACK_BUFFER;
import static org.lwjgl.opengl.GL30C.GL_VERTEX_ARRAY_BINDING;
import static org.lwjgl.opengl.GL30C.glBeginTransformFeedback;
import static org.lwjgl.opengl.GL30C.glBindBufferBase;
import static org.lwjgl.opengl.GL30C.glBindBufferRange;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glClearBufferuiv;
import static org.lwjgl.opengl.GL30C.glEndTransformFeedback;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;
import static org.lwjgl.opengl.GL30C.glVertexAttribIPointer;
import static org.lwjgl.opengl.GL32C.GL_PROGRAM_POINT_SIZE;

import java.util.List;
import java.util.stream.IntStream;
import polder.cloud.Lattice;
import polder.gl.internal.TextureUnit;

/**
 * Draws with {@code GL_POINTS}, and applies the layers by transform feedback. Needs no more than
 * OpenGL 3.3.
 */
final class PointsRasteriser implements Rasteriser {
  private final PointPool pool;
  private final Framebuffer picture =
      new Framebuffer(List.of(TextureUnit.DRAWN), GL_RG32UI, GL_DEPTH_COMPONENT32F);
  private final Program points = Program.drawing("draw.vert.glsl", "draw.frag.glsl");
  private final int attributes = glGenVertexArrays();

  PointsRasteriser(PointPool pool) {
    this.pool = pool;
    picture.use(1, 1); // drawing needs a complete framebuffer, even when it only captures
  }

  @Override
  public Program preparing(String... defines) {
    return Program.capturing("prepare.vert.glsl", "ready", defines);
  }

  @Override
  public void prepare(Program program, List<Preparer.Job> jobs) {
    glEnable(GL_RASTERIZER_DISCARD);
    for (int job = 0; job < jobs.size(); job++) {
      program.setInt("job", job);
      glBindBufferRange(
          GL_TRANSFORM_FEEDBACK_BUFFER,
          0,
          pool.ready.buffer,
          (long) jobs.get(job).first() * PointPool.READY_BYTES,
          (long) PointPool.PAGE * PointPool.READY_BYTES);
      glBeginTransformFeedback(GL_POINTS);
      glDrawArrays(GL_POINTS, 0, jobs.get(job).points());
      glEndTransformFeedback();
    }
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    glDisable(GL_RASTERIZER_DISCARD);
  }

  @Override
  public void clear(int width, int height) {
    picture.use(width, height);
    // The target is as large as the largest picture so far.
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, width, height);
    glClearBufferuiv(GL_COLOR, 0, new int[] {-1, -1, -1, -1});
    glClear(GL_DEPTH_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
  }

  @Override
  public void draw(List<Draw> draws, Projection projection, Lattice lattice, boolean quick) {
    int earlier = glGetInteger(GL_VERTEX_ARRAY_BINDING);
    glBindVertexArray(attributes);
    glBindBuffer(GL_ARRAY_BUFFER, pool.ready.buffer);
    glVertexAttribIPointer(0, 4, GL_UNSIGNED_INT, 0, 0);
    glEnableVertexAttribArray(0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_PROGRAM_POINT_SIZE);
    projection.applyTo(points);
    for (Draw draw : draws) {
      points
          .set("offset", Rasteriser.offset(draw.resident().batch, projection.view, lattice))
          .set("gap", draw.gap());
      glMultiDrawArrays(
          GL_POINTS,
          IntStream.range(0, draw.pages()).map(draw.resident()::first).toArray(),
          IntStream.range(0, draw.pages())
              .map(page -> ResidentBatch.onPage(page, draw.points()))
              .toArray());
    }
    glDisable(GL_DEPTH_TEST);
    glBindVertexArray(earlier);
  }

  @Override
  public String[] pictureDefines() {
    return new String[0];
  }
}
