package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_RGBA8;
import static org.lwjgl.opengl.GL11C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL11C.glDrawArrays;
import static org.lwjgl.opengl.GL11C.glReadBuffer;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT1;
import static org.lwjgl.opengl.GL30C.GL_R32F;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import polder.cloud.Xyz;
import polder.cloud.lod.View;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;
import polder.gl.internal.Transfer;
import polder.styles.Ramp;

/**
 * Turns drawn points into a picture: closes the gaps between them, outlines and shades them, and
 * reads the result back.
 */
final class Resolver {
  /** Pixels of focal length for each pixel of a rim's least width. */
  private static final double FOCAL_PER_RIM = 750;

  /** How many times wider a rim grows in the near field, and the most pixels that it may have. */
  private static final double NEAR_WIDENING = 2.6;

  private static final int WIDEST_RIM = 7;

  private final Scan scan;
  private final ShadowMap shadows;
  private final String[] pictureDefines;
  private final Framebuffer filled =
      new Framebuffer(List.of(TextureUnit.FILLED, TextureUnit.FILLED_COLOURS), GL_RGBA8, GL_RGBA8);
  private final Framebuffer caps = new Framebuffer(List.of(TextureUnit.CAPS), GL_RGBA8);
  private final Framebuffer finished = new Framebuffer(List.of(), GL_RGBA8, GL_R32F);
  private final Map<List<String>, Program> shaders = new HashMap<>();
  private final BufferTexture waterLevels = new BufferTexture(TextureUnit.WATER, GL_R32F);
  private float[] sentLevels = new float[0];

  Resolver(Scan scan, Rasteriser rasteriser, ShadowMap shadows) {
    this.scan = scan;
    this.shadows = shadows;
    pictureDefines = rasteriser.pictureDefines();
  }

  private Program shader(String source, String... defines) {
    return shaders.computeIfAbsent(
        Stream.concat(Stream.of(source), Arrays.stream(defines)).toList(),
        key -> Program.drawing("screen.vert.glsl", source, defines));
  }

  /** Copies the drawn points to a target, with gaps of a pixel closed. */
  void fill(Projection projection, Framebuffer target) {
    target.use(projection.view.width(), projection.view.height());
    projection.applyTo(shader("fill.frag.glsl", pictureDefines));
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }

  /**
   * @param spacing the usual distance between the points, in metres
   */
  void resolve(
      Projection projection,
      Appearance appearance,
      double spacing,
      double gap,
      boolean quick,
      Frame frame) {
    View view = projection.view;
    Look look = appearance.look();
    fill(projection, filled);
    double rim =
        view.perspective()
            ? Math.max(1, Math.min(WIDEST_RIM / 2.0, view.focalY() / FOCAL_PER_RIM))
            : 1;
    double widest = Math.min(WIDEST_RIM, quick ? rim : rim * NEAR_WIDENING);
    // No further than the nearest point's cap can reach: see "caps.glsl".
    double apart = Math.max(gap, spacing / view.pixelSize(projection.world));
    int reach = (int) (Math.max(rim, Math.min(widest, 0.45 * apart)) + 0.3);
    Consumer<Program> use =
        program ->
            projection
                .applyTo(program)
                .set("spacing", spacing)
                .set("gap", gap)
                .set("rims", rim, widest);
    boolean capped = look.silhouettes() || look.occlusion();
    if (capped && reach > 1) {
      caps.use(view.width(), view.height());
      use.accept(shader("caps.frag.glsl", "REACH " + reach));
      glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    finished.use(view.width(), view.height());
    Water water = appearance.water();
    Program shader =
        shader(
            "shade.frag.glsl",
            appearance.shaded() ? "SHADED" : "PLAIN",
            appearance.shaded() && !quick && !look.shadows() ? "WIDE" : "NARROW",
            water == null ? "DRY" : "WET",
            capped ? "REACH " + reach : "NO_CAPS",
            look.shadows() ? "SHADOWS" : "NO_SHADOWS",
            look.grid() > 0 ? "GRID" : "NO_GRID");
    use.accept(shader);
    shader
        .setInt("background", appearance.background())
        .set("sun", look.sun().facing(Xyz.ZERO).forward().times(-1))
        .setInt("silhouettes", look.silhouettes() ? 1 : 0)
        .setInt("occlusion", look.occlusion() ? 1 : 0);
    if (look.shadows()) {
      shadows.applyTo(shader, view);
    }
    if (look.grid() > 0) {
      rule(look.grid(), view, shader);
    }
    if (water != null) {
      pour(water, view, shader);
    }
    glDrawArrays(GL_TRIANGLES, 0, 3);
    frame.reset(view);
    // The shader has swapped red and blue already, so that this is a plain copy.
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    Transfer.readColours(view.width(), view.height(), frame.pixels);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    Transfer.readDepths(view.width(), view.height(), frame.depths);
  }

  private void rule(double cell, View view, Program shader) {
    Xyz eye = view.eye();
    shader
        .set("gridCell", cell)
        .set("eyeInCell", eye.x() % cell, eye.y() % cell)
        .set(
            "gridLow",
            new Xyz(scan.core().min().x(), scan.core().min().y(), scan.groundLevel()).minus(eye))
        .set("gridHigh", scan.core().max().minus(eye));
  }

  // The same array is the same water, and moving a still level sends nothing.
  @SuppressWarnings("ReferenceEquality")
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
        .set("deepest", Ramp.DEEPEST)
        .set("slab", view.slab());
    for (int stop = 0; stop < 5; stop++) {
      int rgb = Ramp.DEPTH.colour(stop * (Ramp.STEPS - 1) / 4);
      shader.set(
          "depthRamp[" + stop + "]", Xyz.of(channel -> ((rgb >> (8 * channel)) & 0xFF) / 255.0));
    }
  }
}
