package polder.gl;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import polder.cloud.Xyz;
import polder.cloud.lod.View;

/**
 * A finished picture with the depth of each pixel. Reused from frame to frame, by one thread at a
 * time.
 */
public final class Frame {
  private static final float NOTHING = 1e30f;

  int[] pixels = new int[0];
  float[] depths = new float[0];
  long points;
  long preparedPoints;
  long shadowPoints;
  boolean limited;

  /** Whether a larger budget would add to it. */
  boolean improvable;

  boolean complete;
  private @Nullable View view;

  void reset(View shown) {
    view = shown;
    if (pixels.length < shown.width() * shown.height()) {
      pixels = new int[shown.width() * shown.height()];
      depths = new float[pixels.length];
    }
  }

  public View view() {
    return requireNonNull(view);
  }

  /** As 0xAARRGGBB, row by row from the top. The array may be longer than the picture. */
  public int[] pixels() {
    return pixels;
  }

  /** The number of points drawn. */
  public long points() {
    return points;
  }

  /** The number of points that had the layers applied anew. */
  public long preparedPoints() {
    return preparedPoints;
  }

  /** The number of points drawn into the shadow map; 0 if the one at hand served. */
  public long shadowPoints() {
    return shadowPoints;
  }

  /** Whether every point that it asked for had been loaded. */
  public boolean isComplete() {
    return complete;
  }

  /** The position, in metres, of what shows nearest to a pixel within some radius. */
  public Optional<Xyz> pick(double x, double y, int radius) {
    View shown = view();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = Math.max(0, (int) y - radius);
        row <= Math.min(shown.height() - 1, (int) y + radius);
        row++) {
      for (int column = Math.max(0, (int) x - radius);
          column <= Math.min(shown.width() - 1, (int) x + radius);
          column++) {
        double distance = Math.hypot(column + 0.5 - x, row + 0.5 - y);
        if (distance < least && depths[row * shown.width() + column] < NOTHING) {
          least = distance;
          best = row * shown.width() + column;
        }
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(shown.unproject(x, y, depths[best]));
  }
}
