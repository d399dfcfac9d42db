package polder.workshop;

import java.awt.image.BufferedImage;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.Minutes;
import polder.scenario.Scenario;

/**
 * What the phones are shown. Lengths and positions are in metres.
 *
 * @param area the cloud's extent
 * @param spacing between its points
 * @param flood equal ones show the same water
 * @param figures a sentence about the flood, or empty
 */
public record Board(
    Georeference place,
    Envelope area,
    double spacing,
    Scenario scenario,
    Map<String, Minutes.Decision> decisions,
    Ground ground,
    @Nullable Wash flood,
    String figures) {
  /** Draws the base map. Called on a thread of the server's. */
  @FunctionalInterface
  public interface Ground {
    /**
     * A square of 256 pixels that are 2^level metres wide, counted east and north from the origin.
     */
    BufferedImage tile(int level, long column, long row);
  }

  /** Colours that lie over the base map. */
  @FunctionalInterface
  public interface Wash {
    /** As 0xAARRGGBB. */
    int colourAt(double x, double y);
  }
}
