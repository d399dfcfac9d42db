package polder.scenario.layers;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** Sites with analytic ground, and layers from one line of well-known text. */
public final class TestSite {
  private TestSite() {}

  public static Terrain terrain(DoubleBinaryOperator height) {
    return key -> {
      float[] heights = new float[Terrain.STRIDE * Terrain.STRIDE];
      for (int at = 0; at < heights.length; at++) {
        heights[at] =
            (float)
                height.applyAsDouble(
                    key.west() + (at % Terrain.STRIDE + 0.5) * key.cell(),
                    key.south() + (at / Terrain.STRIDE + 0.5) * key.cell());
      }
      int[] surface = new int[heights.length];
      Arrays.fill(surface, 0x406020);
      return new Terrain.Tile(key, heights, surface);
    };
  }

  public static Site site(Envelope area, Terrain terrain) {
    return new Site(Georeference.LOCAL, area, 0, 0, 0.001, 0.001, terrain);
  }

  public static Geometry geometry(String wkt) {
    try {
      return new WKTReader(Shapes.FACTORY).read(wkt);
    } catch (org.locationtech.jts.io.ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static Layer layer(Operation operation, String... shapes) {
    return Layer.of(
        operation.kind().label(),
        operation,
        Arrays.stream(shapes).map(TestSite::geometry).map(Shape::of).toList());
  }

  public static String box(double west, double south, double east, double north) {
    return Shapes.FACTORY.toGeometry(new Envelope(west, east, south, north)).toText();
  }

  public static Scenario scenario(Layer... layers) {
    return Scenario.named("test").adding(List.of(layers));
  }

  /** A square image of two by two pixels, given row by row from the top. */
  public static Picture picture(Path file, double side, int... argb) throws IOException {
    var image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 2, 2, argb, 0, 2);
    ImageIO.write(image, "png", file.toFile());
    return new Picture(file, List.of(0.0, side, side, side, side, 0.0, 0.0, 0.0));
  }
}
