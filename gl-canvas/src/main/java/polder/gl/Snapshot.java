package polder.gl;

import java.awt.image.BufferedImage;
import polder.cloud.Progress;
import polder.cloud.lod.View;

/**
 * Draws a finished picture of any size, in tiles, so that neither the driver nor its memory sets a
 * limit.
 */
public final class Snapshot {
  /** The most pixels in a picture, which is held in memory. */
  public static final long MAX_PIXELS = 1L << 28;

  private static final int TILE = 1280;

  /**
   * Wider than the largest point plus the reach of the shading, so that tiles join without seams.
   */
  private static final int APRON = 80;

  private Snapshot() {}

  public static BufferedImage draw(
      Renderer renderer, View view, Appearance appearance, Progress progress)
      throws InterruptedException {
    var image = new BufferedImage(view.width(), view.height(), BufferedImage.TYPE_INT_RGB);
    var frame = new Frame();
    renderer.holdFrustum(view);
    int columns = (view.width() + TILE - 1) / TILE;
    int tiles = columns * ((view.height() + TILE - 1) / TILE);
    for (int tile = 0; tile < tiles; tile++) {
      int left = tile % columns * TILE;
      int top = tile / columns * TILE;
      int width = Math.min(TILE, view.width() - left);
      int height = Math.min(TILE, view.height() - top);
      View part = view.part(left - APRON, top - APRON, width + 2 * APRON, height + 2 * APRON);
      double done = (double) tile / tiles;
      renderer.load(
          part,
          appearance,
          Renderer.Effort.FULL,
          () -> {
            progress.report(done);
            return false;
          });
      renderer.draw(part, appearance, Renderer.Effort.FULL, frame);
      image.setRGB(
          left, top, width, height, frame.pixels(), APRON * part.width() + APRON, part.width());
    }
    renderer.holdFrustum(null);
    return image;
  }
}
