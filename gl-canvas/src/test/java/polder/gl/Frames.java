package polder.gl;

import polder.cloud.Xyz;
import polder.cloud.lod.View;

/** Finished pictures, and their colours at positions. */
final class Frames {
  private Frames() {}

  static Frame draw(Renderer renderer, View view, Appearance look) throws InterruptedException {
    var frame = new Frame();
    renderer.load(view, look, Renderer.Effort.FULL, () -> false);
    renderer.draw(view, look, Renderer.Effort.FULL, frame);
    return frame;
  }

  static int colourAt(Frame frame, double x, double y, double z) {
    Xyz pixel = frame.view().project(new Xyz(x, y, z));
    return frame.pixels()[(int) pixel.y() * frame.view().width() + (int) pixel.x()] & 0xFF_FFFF;
  }
}
