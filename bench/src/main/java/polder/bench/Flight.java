package polder.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import polder.bench.internal.Runs;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.Pacer;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

/** Draws paced frames as a window of some size would, and measures them. For one thread. */
final class Flight implements AutoCloseable {
  /** Of a window, in pixels. */
  record Size(int width, int height) {
    static final class Reader implements ITypeConverter<Size> {
      @Override
      public Size convert(String text) {
        if (!text.matches("[1-9]\\d{0,3}[xX][1-9]\\d{0,3}")) {
          throw new TypeConversionException("give WxH, such as 1920x1080, with each below 10000");
        }
        String[] sides = text.split("[xX]", -1);
        return new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
      }
    }

    @Override
    public String toString() {
      return width + "x" + height;
    }
  }

  private final Size size;
  private final double target;
  private final Appearance look;
  private final Renderer renderer;
  private final String driver;
  private final Pacer pacer;
  private final Frame frame = new Frame();
  private final List<Double> times = new ArrayList<>();
  private final List<Double> points = new ArrayList<>();
  private final List<Double> widths = new ArrayList<>();
  private final List<Double> pixels = new ArrayList<>();

  /**
   * @param target milliseconds for a frame
   */
  Flight(Scan scan, Size size, double target) {
    this.size = size;
    this.target = target;
    look = Bench.look(scan, LayerStack.EMPTY);
    renderer = new Renderer(scan, null);
    driver = renderer.driver();
    pacer = new Pacer(renderer, target);
    // A window at rest has drawn at its full size, and keeps buffers of that size from then on.
    renderer.draw(
        Camera.fitting(scan.core(), 0, 90, 1).view(size.width(), size.height()),
        new Appearance(LayerStack.EMPTY, scan.usualColouring(), true, Appearance.USUAL_BACKGROUND),
        new Renderer.Effort(1, 1, 0, true),
        frame);
  }

  void draw(Camera camera) {
    View view = camera.view(size.width(), size.height());
    times.add(Bench.millis(() -> pacer.draw(view, look, frame)));
    points.add((double) frame.points());
    widths.add((double) frame.view().width());
    pixels.add((double) frame.view().width() * frame.view().height());
  }

  double medianPixels() {
    return Runs.median(pixels);
  }

  ObjectNode describe(ObjectNode result) {
    return result
        .put("driver", driver)
        .put("size", size.toString())
        .putPOJO("millis", times)
        .put("medianMillis", Runs.median(times))
        .put("medianPoints", Runs.median(points))
        .put("medianWidth", Runs.median(widths))
        .put("medianPixels", medianPixels())
        .put("shareWithin125Percent", Bench.shareUnder(times, 1.25 * target))
        .put("ratio", Runs.percentile(times, 95) / target);
  }

  @Override
  public void close() {
    renderer.close();
  }
}
