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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import polder.cloud.Xyz;
import polder.cloud.lod.View;
import polder.styles.Ramp;

/**
 * Turns drawn points into a picture: closes the gaps between them, shades them, and reads the
 * result back.
 */
final class Resolver {
  private final Target filled = new Target(Slot.FILLED, GL_RG32UI);
  private final Target finished = new Target(null, GL_RGBA8, GL_R32F);
  private final Program fill;
  private final Map<List<String>, Program> shaders = new HashMap<>();
  private final BufferTexture waterLevels = new BufferTexture(Slot.WATER, GL_R32F);
  private float[] sentLevels = new float[0];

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
    Water water = appearance.water();
    List<String> defines =
        List.of(
            appearance.shaded() ? "SHADED" : "PLAIN",
            appearance.shaded() && !quick ? "WIDE" : "NARROW",
            water == null ? "DRY" : "WET");
    Program shader =
        shaders.computeIfAbsent(
            defines,
            key ->
                Program.drawing("screen.vert.glsl", "shade.frag.glsl", key.toArray(String[]::new)));
    projection
        .applyTo(shader)
        .setInt("background", appearance.background())
        .set("spacing", spacing)
        .set("gap", gap);
    if (water != null) {
      pour(water, projection.view, shader);
    }
    glDrawArrays(GL_TRIANGLES, 0, 3);
    frame.reset(projection.view);
    // The shader has swapped red and blue already, so that this is a plain copy.
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, frame.pixels);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glReadPixels(0, 0, width, height, GL_RED, GL_FLOAT, frame.depths);
  }

  @SuppressWarnings(
      "ReferenceEquality") // the same array is the same water, and moving a still level sends
  // nothing
  private void pour(Water water, View view, Program shader) {
    if (water.levels != sentLevels) {
      waterLevels.replace(water.levels);
      sentLevels = water.levels;
    }
    shader
        .set("eyeOverWater", view.eye().minus(water.corner))
        .set("waterCell", water.cell)
        .setInts("waterCells", water.columns, water.levels.length / water.columns)
        .set("usualLevel", water.usualLevel)
        .setInt("still", water.still ? 1 : 0)
        .set("deepest", Ramp.DEEPEST);
    for (int stop = 0; stop < 5; stop++) {
      int rgb = Ramp.DEPTH.colour(stop * (Ramp.STEPS - 1) / 4);
      shader.set(
          "depthRamp[" + stop + "]", Xyz.of(channel -> ((rgb >> (8 * channel)) & 0xFF) / 255.0));
    }
  }
}
