package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_FLOAT;
import static org.lwjgl.opengl.GL11C.GL_RED;
import static org.lwjgl.opengl.GL11C.GL_RGBA;
import static org.lwjgl.opengl.GL11C.GL_RGBA8;
import static org.lwjgl.opengl.GL11C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11C.glDrawArrays;
import static org.lwjgl.opengl.GL11C.glReadBuffer;
import static org.lwjgl.opengl.GL11C.glReadPixels;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT1;
import static org.lwjgl.opengl.GL30C.GL_R32F;
import static org.lwjgl.opengl.GL30C.GL_RG32UI;

/**
 * Turns drawn points into a picture: closes the gaps between them, shades them, and reads the
 * result back.
 */
final class Resolver {
  private final Target filled = new Target(Slot.FILLED, GL_RG32UI);
  private final Target finished = new Target(null, GL_RGBA8, GL_R32F);
  private final Program fill;
  private final Program plain = Program.drawing("screen.vert.glsl", "shade.frag.glsl");
  private final Program shaded = Program.drawing("screen.vert.glsl", "shade.frag.glsl", "SHADED");
  private final Program deeplyShaded =
      Program.drawing("screen.vert.glsl", "shade.frag.glsl", "SHADED", "WIDE");

  Resolver(Rasteriser rasteriser) {
    fill = Program.drawing("screen.vert.glsl", "fill.frag.glsl", rasteriser.pictureDefines());
  }

  /**
   * @param spacing the usual distance between the scan's points, in metres
   */
  void resolve(
      Projection projection,
      Appearance appearance,
      double spacing,
      double gap,
      boolean quick,
      Frame frame) {
    int width = projection.view.width();
    int height = projection.view.height();
    filled.use(width, height);
    projection.applyTo(fill);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    finished.use(width, height);
    projection
        .applyTo(!appearance.shaded() ? plain : quick ? shaded : deeplyShaded)
        .setInt("background", appearance.background())
        .set("spacing", spacing)
        .set("gap", gap);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    frame.reset(projection.view);
    // The shader has swapped red and blue already, so that this is a plain copy.
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, frame.pixels);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glReadPixels(0, 0, width, height, GL_RED, GL_FLOAT, frame.depths);
  }
}
